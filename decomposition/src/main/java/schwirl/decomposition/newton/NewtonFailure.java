package schwirl.decomposition.newton;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.text.MessageFormats;
import schwirl.solver.implicit.ImplicitSystem;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.subdomain.UnphysicalCells;
import schwirl.solver.time.Bdf2;

/**
 * Where Newton's method failed.
 *
 * @param residual the scaled residual there; infinite for a cell that it could not keep physical
 * @param message a sentence that names the place
 */
public record NewtonFailure(double residual, String message) {
  /** The worst cell of each part of a system whose solve has just failed. */
  public static List<NewtonFailure> ofEachPart(DistributedSystem system) {
    return IntStream.range(0, system.size()).mapToObj(part -> ofEachPart(system, part)).toList();
  }

  private static NewtonFailure ofEachPart(DistributedSystem system, int part) {
    Subdomain subdomain = system.local(part).subdomain();
    int dimension = subdomain.grid().dimension();
    ImplicitSystem.CellResidual worst = system.part(part).largestResidual();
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
                Math.min(worst.magnitude(), Double.MAX_VALUE),
                "Its largest residual, %s, is at %s."
                    .formatted(
                        MessageFormats.number(worst.magnitude(), 2),
                        MessageFormats.place(worst.place(), dimension))));
  }

  /** The message for the worst failure on any rank; empty if no rank has one. Collective. */
  public static Optional<String> describe(
      List<NewtonFailure> mine, Communicator communicator, double time, long step) {
    double worst =
        communicator.allReduceMax(
            mine.stream().mapToDouble(NewtonFailure::residual).max().orElse(-1));
    String place =
        communicator.first(
            mine.stream()
                .filter(failure -> failure.residual == worst)
                .map(NewtonFailure::message)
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
