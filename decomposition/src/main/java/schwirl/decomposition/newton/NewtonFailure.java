package schwirl.decomposition.newton;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.text.MessageFormats;
import schwirl.solver.grid.Point;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.subdomain.UnphysicalCells;
import schwirl.solver.time.Bdf2;

/**
 * Where Newton's method failed.
 *
 * @param size of the residual there; infinite for a cell that it could not keep physical
 */
public record NewtonFailure(double size, String words) {
  /** The worst of each member of a group whose solve has just failed. */
  public static List<NewtonFailure> in(DistributedSystem system) {
    return IntStream.range(0, system.size()).mapToObj(member -> in(system, member)).toList();
  }

  private static NewtonFailure in(DistributedSystem system, int member) {
    Subdomain subdomain = system.local(member).subdomain();
    int dimension = subdomain.grid().dimension();
    Map.Entry<Point, Double> worst = system.equations(member).worstCell();
    return new UnphysicalCells(subdomain, Bdf2.TRIAL)
        .first()
        .map(
            cell ->
                new NewtonFailure(
                    Double.POSITIVE_INFINITY,
                    "It made the %s %s at %s."
                        .formatted(
                            cell.name(),
                            MessageFormats.number(cell.value(), 3),
                            MessageFormats.place(cell.place(), dimension))))
        .orElse(
            new NewtonFailure(
                Math.min(worst.getValue(), Double.MAX_VALUE),
                "Its largest defect, %s, is at %s."
                    .formatted(
                        MessageFormats.number(worst.getValue(), 2),
                        MessageFormats.place(worst.getKey(), dimension))));
  }

  /** Two sentences on the worst of any rank; empty if none has any. Collective. */
  public static Optional<String> describe(
      List<NewtonFailure> mine, Communicator communicator, double time, long step) {
    double worst =
        communicator.allReduceMax(mine.stream().mapToDouble(NewtonFailure::size).max().orElse(-1));
    String place =
        communicator.first(
            mine.stream()
                .filter(failures -> failures.size == worst)
                .map(NewtonFailure::words)
                .findFirst()
                .orElse(""));
    return Optional.of(
            String.format(
                Locale.ROOT,
                "Newton's method did not converge at t = %s, step %d, even with shorter steps. %s",
                MessageFormats.number(time),
                step,
                place))
        .filter(_ -> worst >= 0);
  }
}
