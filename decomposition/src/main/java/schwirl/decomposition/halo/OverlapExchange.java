package schwirl.decomposition.halo;

import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Connectivity;

/** Copies one slot between groups at once, for couplings that keep no waveforms. Collective. */
public final class OverlapExchange {
  private final int locals;
  private final CopyPlan all;
  private final CopyPlan overlaps;

  public OverlapExchange(Connectivity connectivity) {
    List<Transfer> transfers =
        connectivity.between((_, _) -> true).stream()
            .filter(transfer -> transfer.kind() != Transfer.Kind.FLUX)
            .toList();
    locals = connectivity.locals().size();
    all = new CopyPlan(connectivity, connectivity.locals(), transfers);
    overlaps =
        new CopyPlan(
            connectivity,
            connectivity.locals(),
            transfers.stream().filter(transfer -> transfer.kind() == Transfer.Kind.START).toList());
  }

  /** Gives each group its overlap, and the ghosts around that. */
  public void shareAll(int slot) {
    share(all, slot);
  }

  public void shareOverlaps(int slot) {
    share(overlaps, slot);
  }

  private void share(CopyPlan copies, int slot) {
    copies.post(slot);
    IntStream.range(0, locals).forEach(copies::copyLocal);
    copies.await();
    IntStream.range(0, locals).forEach(copies::copyRemote);
  }
}
