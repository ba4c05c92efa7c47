package schwirl.decomposition.exchange;

import java.util.List;
import java.util.stream.IntStream;

/** Copies one register between teams at once, for couplings that keep no waveforms. Collective. */
public final class Borders {
  private final int stations;
  private final Copies all;
  private final Copies overlaps;

  public Borders(Wiring wiring) {
    List<Link> links =
        wiring.between((_, _) -> true).stream()
            .filter(link -> link.kind() != Link.Kind.FLUX)
            .toList();
    stations = wiring.stations().size();
    all = new Copies(wiring, wiring.stations(), links);
    overlaps =
        new Copies(
            wiring,
            wiring.stations(),
            links.stream().filter(link -> link.kind() == Link.Kind.START).toList());
  }

  /** Gives each team its overlap, and the ghosts around that. */
  public void shareAll(int register) {
    share(all, register);
  }

  public void shareOverlaps(int register) {
    share(overlaps, register);
  }

  private void share(Copies copies, int register) {
    copies.post(register);
    IntStream.range(0, stations).forEach(copies::local);
    copies.await();
    IntStream.range(0, stations).forEach(copies::remote);
  }
}
