package schwirl.io.casefile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import schwirl.decomposition.diagnostics.InitialStateScan;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.setup.Atmosphere;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Forcing;
import schwirl.solver.physics.Hydrostatics;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.SpaceTimeFunction;

/** Reads sources and sponges, and checks their values where they act. */
final class ForcingReader {
  /** About the most cells of one region that are looked at. */
  private static final int SAMPLED_CELLS = 20_000;

  /** A value that must lie in a range wherever {@code acting} is above 0. */
  private record Given(
      Entry entry, String what, SpaceTimeFunction field, Range range, SpaceTimeFunction acting) {}

  private final StateReader states;
  private final List<Given> givens = new ArrayList<>();
  private final Forcing forcing;

  ForcingReader(Table root, StateReader states) {
    this.states = states;
    Table source = root.get("source").table();
    Entry mass = source.get("mass");
    Entry momentum = source.get("momentum");
    Entry energy = source.get("energy");
    List<SpaceTimeFunction> sources = new ArrayList<>();
    if (mass.given() || momentum.given() || energy.given()) {
      sources.addAll(List.of(field(mass), field(energy)));
      sources.addAll(
          momentum.given()
              ? vector(momentum)
              : Collections.nCopies(states.dimension(), SpaceTimeFunction.constant(0)));
    }
    Entry acceleration = source.get("acceleration");
    forcing =
        new Forcing(
            sources,
            acceleration.given() ? vector(acceleration) : List.of(),
            root.get("sponge").tables().stream().map(this::sponge).toList(),
            Hydrostatics.NONE);
  }

  /**
   * With its acceleration balanced, if the case is sound enough to have a mesh and an initial
   * state.
   */
  Forcing forcing(Optional<Mesh> mesh, Optional<PrescribedState> initial) {
    return mesh.isEmpty() || initial.isEmpty()
        ? forcing
        : new Forcing(
            forcing.sources(),
            forcing.acceleration(),
            forcing.sponges(),
            Atmosphere.of(mesh.get(), forcing.acceleration(), initial.get()));
  }

  private SpaceTimeFunction field(Entry entry) {
    SpaceTimeFunction field =
        entry.given() ? entry.field(Range.ANY) : SpaceTimeFunction.constant(0);
    givens.add(new Given(entry, entry.name(), field, Range.ANY, SpaceTimeFunction.constant(1)));
    return field;
  }

  private List<SpaceTimeFunction> vector(Entry entry) {
    return entry.vector(states.dimension()).stream().map(this::field).toList();
  }

  private Forcing.Sponge sponge(Table table) {
    Entry entry = table.get("strength");
    SpaceTimeFunction strength = entry.field(Range.NOT_NEGATIVE);
    PrescribedState state = states.state(table);
    givens.add(
        new Given(
            entry, entry.name(), strength, Range.NOT_NEGATIVE, SpaceTimeFunction.constant(1)));
    givens.add(
        new Given(
            table.entry(), "the sponge's density", state.density(), Range.POSITIVE, strength));
    givens.add(
        new Given(
            table.entry(), "the sponge's pressure", state.pressure(), Range.POSITIVE, strength));
    state
        .velocity()
        .forEach(
            part ->
                givens.add(
                    new Given(table.entry(), "the sponge's velocity", part, Range.ANY, strength)));
    return new Forcing.Sponge(strength, state);
  }

  /** Checks the values at the start, on a sample of the cells. */
  void checkOn(Mesh mesh) {
    List<Point> centres =
        givens.isEmpty()
            ? List.of()
            : mesh.regions().stream()
                .flatMap(region -> InitialStateScan.centres(mesh, region, SAMPLED_CELLS).stream())
                .toList();
    for (Given given : givens) {
      centres.stream()
          .filter(at -> given.acting.at(at, 0) > 0 && !given.range.holds(given.field.at(at, 0)))
          .findFirst()
          .ifPresent(
              at ->
                  given.entry.fault(
                      "%s is %s at %s, t = 0. It must be %s."
                          .formatted(
                              given.what,
                              MessageFormats.number(given.field.at(at, 0)),
                              MessageFormats.place(at, states.dimension()),
                              given.range.words())));
    }
  }
}
