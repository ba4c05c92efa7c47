package schwirl.io.casefile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import schwirl.decomposition.coupling.CouplingScheme;
import schwirl.decomposition.coupling.Schwarz;
import schwirl.decomposition.coupling.StepSize;
import schwirl.decomposition.mesh.Block;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.Cutting;
import schwirl.decomposition.text.Words;
import schwirl.solver.Scheme;
import schwirl.solver.grid.Side;

/** Reads how the mesh is cut, and how its parts are joined. */
final class Decompositions {
  private static final int MOST_SUBDOMAINS = 1 << 20;

  /** The cells that a waveform's overlap has beyond its ghosts, unless the case says. */
  private static final int OVERLAP = 2;

  private static final List<String> WAVEFORM_KEYS =
      List.of("window", "local_steps", "ordering", "tolerance", "max_iterations");

  private Decompositions() {}

  static Case.Decomposition read(
      Table table, Scheme scheme, StepSize step, int dimension, Optional<Mesh> mesh) {
    Cutting cutting = cutting(table.get("subdomains"), dimension, mesh);
    CouplingScheme coupling =
        table.get("coupling").choiceOrFirst(CouplingScheme.values(), CouplingScheme::key);
    boolean lockstep = coupling == CouplingScheme.LOCKSTEP;
    Entry window = table.get("window");
    Entry iterations = table.get("max_iterations");
    Schwarz schwarz =
        new Schwarz(
            overlap(table.get("overlap"), scheme.ghostWidth(), lockstep),
            !window.given() || window.is("auto")
                ? OptionalInt.empty()
                : OptionalInt.of((int) window.whole(1, 10_000)),
            localSteps(table.get("local_steps"), step, lockstep),
            table.get("ordering").choiceOrFirst(Schwarz.Ordering.values(), Schwarz.Ordering::key),
            table
                .get("tolerance")
                .number(
                    new Range(
                        "a number above 0 and below 1", value -> value > 0 && value < 1, 1e-6),
                    1e-6),
            iterations.given() ? (int) iterations.whole(1, 10_000) : 30,
            cutting instanceof Cutting.Auto);
    WAVEFORM_KEYS.stream()
        .map(table::get)
        .filter(entry -> lockstep && entry.given())
        .forEach(entry -> entry.notice(entry.name() + " has no effect under lockstep coupling."));
    return new Case.Decomposition(cutting, coupling, schwarz, table.get("conservative").flag(true));
  }

  private static int overlap(Entry entry, int ghosts, boolean lockstep) {
    int asked = entry.given() ? (int) entry.whole(0, 1000) : lockstep ? ghosts : ghosts + OVERLAP;
    if (asked < ghosts) {
      entry.notice(
          "raised decomposition.overlap from %d to %d, the scheme's ghost width."
              .formatted(asked, ghosts));
    } else if (asked > ghosts && lockstep) {
      entry.notice(
          "lockstep coupling uses an overlap of %d: a wider one would give the same result more slowly."
              .formatted(ghosts));
    }
    return lockstep ? ghosts : Math.max(asked, ghosts);
  }

  private static Schwarz.LocalSteps localSteps(Entry entry, StepSize step, boolean lockstep) {
    Schwarz.LocalSteps asked =
        entry.choiceOrFirst(Schwarz.LocalSteps.values(), Schwarz.LocalSteps::key);
    if (step instanceof StepSize.Cfl) {
      return asked;
    }
    if (asked != Schwarz.LocalSteps.OFF && !lockstep) {
      entry.notice(
          "every subdomain takes the fixed time.step. Local steps need time.cfl in its place.");
    }
    return Schwarz.LocalSteps.OFF;
  }

  private static Cutting cutting(Entry entry, int dimension, Optional<Mesh> mesh) {
    if (!entry.given() || entry.is("auto")) {
      return new Cutting.Auto();
    }
    if (!entry.isList()) {
      return new Cutting.Count(
          (int)
              entry.whole(
                  1, Math.min(MOST_SUBDOMAINS, mesh.map(Mesh::cells).orElse(Long.MAX_VALUE))));
    }
    List<Integer> counts =
        entry.vector(dimension).stream().map(item -> (int) item.whole(1, MOST_SUBDOMAINS)).toList();
    List<Block> blocks = mesh.map(whole -> whole.geometry().blocks()).orElse(List.of());
    if (counts.stream().mapToDouble(count -> count).reduce(blocks.size(), (a, b) -> a * b)
        > MOST_SUBDOMAINS) {
      entry.fault(
          "%s asks for more than %s. Use fewer."
              .formatted(entry.name(), Words.count(MOST_SUBDOMAINS, "subdomain")));
    }
    for (Block block : blocks) {
      for (int axis = 0; axis < dimension; axis++) {
        if (counts.get(axis) > block.along(axis).cells()) {
          entry.fault(
              "%s asks for %d parts along %s, where block \"%s\" has %s. Use fewer."
                  .formatted(
                      entry.name(),
                      counts.get(axis),
                      Side.axisName(axis),
                      block.name(),
                      Words.count(block.along(axis).cells(), "cell")));
        }
      }
    }
    return new Cutting.Lattice(counts);
  }
}
