package schwirl.io.casefile.initial;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * What {@code [initial]} says.
 *
 * @param state the initial state. With a run to start from, it stands for that wherever a default
 *     is taken from the initial state, and is the one that the keys give, or else the run's mean
 * @param known false if that mean is not recorded yet, so that the state is an arbitrary one
 */
public record InitialCondition(PrescribedState state, Optional<InitialRun> run, boolean known) {
  private static final List<String> STATE_KEYS =
      List.of("density", "velocity", "pressure", "temperature");

  /**
   * Reads the table.
   *
   * @param states reads the state that a table gives
   */
  public static InitialCondition read(
      Table table, int dimension, Function<Table, PrescribedState> states) {
    Entry from = table.get("from");
    Optional<PrescribedState> perturbation =
        Optional.of(table.get("perturbation"))
            .filter(Entry::given)
            .map(entry -> perturbation(entry.table(), dimension));
    List<Entry> keys = STATE_KEYS.stream().map(table::get).toList();
    Optional<PrescribedState> given =
        !from.given() || keys.stream().anyMatch(Entry::given)
            ? Optional.of(states.apply(table))
            : Optional.empty();
    Optional<PrescribedState> perturbed =
        given.map(state -> perturbation.map(state::plus).orElse(state));
    if (!from.given()) {
      return new InitialCondition(perturbed.orElseThrow(), Optional.empty(), true);
    }
    String path = from.text("a run");
    if (path.isBlank()) {
      from.expected("the folder of a run, or of one of its checkpoints");
    }
    Entry mean = table.get("mean");
    PrescribedState standIn = mean.given() ? states.apply(mean.table()) : atRest(dimension);
    return new InitialCondition(
        perturbed.orElse(standIn),
        Optional.of(new InitialRun(path, from.origin(), given, perturbation)),
        given.isPresent() || mean.given());
  }

  private static PrescribedState atRest(int dimension) {
    return new PrescribedState(
        SpaceTimeFunction.constant(1),
        Collections.nCopies(dimension, SpaceTimeFunction.constant(0)),
        SpaceTimeFunction.constant(1));
  }

  private static PrescribedState perturbation(Table table, int dimension) {
    Entry velocity = table.get("velocity");
    return new PrescribedState(
        orZero(table.get("density")),
        velocity.given()
            ? velocity.vector(dimension).stream().map(part -> part.field(Range.ANY)).toList()
            : atRest(dimension).velocity(),
        orZero(table.get("pressure")));
  }

  private static SpaceTimeFunction orZero(Entry entry) {
    return entry.given() ? entry.field(Range.ANY) : SpaceTimeFunction.constant(0);
  }
}
