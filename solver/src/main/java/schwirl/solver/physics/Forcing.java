package schwirl.solver.physics;

import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.solver.grid.Point;

/**
 * What acts on the gas within the domain.
 *
 * @param sources for each conserved variable, what is added to a unit volume in a unit of time;
 *     empty for none
 * @param acceleration along each axis; empty for none
 * @param hydrostatics the part of the acceleration that is balanced against the pressure
 */
public record Forcing(
    List<SpaceTimeFunction> sources,
    List<SpaceTimeFunction> acceleration,
    List<Sponge> sponges,
    Hydrostatics hydrostatics) {
  public static final Forcing NONE =
      new Forcing(List.of(), List.of(), List.of(), Hydrostatics.NONE);

  /**
   * At a CFL number of 1, a step is at most this share of the time that a sponge takes to act, or
   * that a source takes to double the density or the heat, or to add the speed of sound.
   */
  public static final double SOURCE_STEP = 0.25;

  /** Relaxes the conserved variables towards a state, at a rate per unit time. */
  public record Sponge(SpaceTimeFunction strength, PrescribedState state) {}

  public Forcing {
    sources = List.copyOf(sources);
    acceleration = List.copyOf(acceleration);
    sponges = List.copyOf(sponges);
  }

  public boolean usesTime() {
    return fields().anyMatch(SpaceTimeFunction::usesTime);
  }

  public Stream<SpaceTimeFunction> fields() {
    return Stream.concat(
        Stream.concat(sources.stream(), acceleration.stream()),
        sponges.stream()
            .flatMap(
                sponge ->
                    Stream.concat(Stream.of(sponge.strength), sponge.state.primitives().stream())));
  }

  /**
   * Whether it can change the total of a conserved variable, or of the energy with its potential
   * part.
   */
  public boolean changes(int variable) {
    Predicate<SpaceTimeFunction> acts = field -> !field.equals(SpaceTimeFunction.constant(0));
    return !sponges.isEmpty()
        || (!sources.isEmpty() && acts.test(sources.get(variable)))
        || (variable == ENERGY
            && IntStream.range(0, acceleration.size())
                .anyMatch(
                    axis ->
                        acts.test(acceleration.get(axis))
                            && hydrostatics.gravity().along(axis) == 0))
        || (variable >= MOMENTUM
            && !acceleration.isEmpty()
            && acts.test(acceleration.get(variable - MOMENTUM)));
  }

  /**
   * The least CFL number that a unit step counts as at a point, by the sponges' strength at time 0.
   */
  public double leastInverseDt(Point at) {
    double strength = 0;
    for (Sponge sponge : sponges) {
      strength += Math.max(0, sponge.strength.at(at, 0));
    }
    return strength / SOURCE_STEP;
  }
}
