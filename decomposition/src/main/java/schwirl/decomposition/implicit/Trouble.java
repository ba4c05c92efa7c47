package schwirl.decomposition.implicit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.text.Words;
import schwirl.decomposition.transport.Ranks;
import schwirl.solver.Equations;
import schwirl.solver.Spoilt;
import schwirl.solver.Subdomain;
import schwirl.solver.grid.Point;

/**
 * Where Newton's method failed.
 *
 * @param size of the defect there; infinite for a cell that it could not keep physical
 */
public record Trouble(double size, String words) {
  /** The worst of each member of a group whose solve has just failed. */
  public static List<Trouble> in(Group group) {
    return IntStream.range(0, group.size()).mapToObj(member -> in(group, member)).toList();
  }

  private static Trouble in(Group group, int member) {
    Subdomain subdomain = group.station(member).subdomain();
    int dimension = subdomain.grid().dimension();
    Map.Entry<Point, Double> worst = group.equations(member).worstCell();
    return new Spoilt(subdomain, Equations.TRIAL)
        .first()
        .map(
            cell ->
                new Trouble(
                    Double.POSITIVE_INFINITY,
                    "It made the %s %s at %s."
                        .formatted(
                            cell.name(),
                            Words.number(cell.value(), 3),
                            Words.place(cell.place(), dimension))))
        .orElse(
            new Trouble(
                Math.min(worst.getValue(), Double.MAX_VALUE),
                "Its largest defect, %s, is at %s."
                    .formatted(
                        Words.number(worst.getValue(), 2),
                        Words.place(worst.getKey(), dimension))));
  }

  /** Two sentences on the worst of any rank; empty if none has any. Collective. */
  public static Optional<String> describe(List<Trouble> mine, Ranks ranks, double time, long step) {
    double worst = ranks.max(mine.stream().mapToDouble(Trouble::size).max().orElse(-1));
    String place =
        ranks.first(
            mine.stream()
                .filter(trouble -> trouble.size == worst)
                .map(Trouble::words)
                .findFirst()
                .orElse(""));
    return Optional.of(
            String.format(
                Locale.ROOT,
                "Newton's method did not converge at t = %s, step %d, even with shorter steps. %s",
                Words.number(time),
                step,
                place))
        .filter(_ -> worst >= 0);
  }
}
