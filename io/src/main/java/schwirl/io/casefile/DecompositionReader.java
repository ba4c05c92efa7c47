package schwirl.io.casefile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.PartitionRequest;
import schwirl.decomposition.partition.imex.ImplicitRegion;
import schwirl.decomposition.setup.auto.IntegratorChoice;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.decomposition.stepping.SchwarzSettings;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.text.MessageFormats;
import schwirl.decomposition.waveform.Transmission;
import schwirl.io.casefile.time.Steps;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.Scheme;
import schwirl.solver.grid.Side;

/** Reads how the mesh is cut, and how its parts are joined. */
final class DecompositionReader {
  private static final int MOST_SUBDOMAINS = 1 << 20;
  private static final int MOST_OVERLAP = 1000;

  private DecompositionReader() {}

  /** Takes the CFL number of a unit step at the start, or 0 if that is not known. */
  static Case.Decomposition read(
      Table table,
      Steps steps,
      Case.Time time,
      int dimension,
      Optional<Mesh> mesh,
      double inverseDt) {
    Scheme scheme = steps.scheme();
    Optional<IntegratorChoice> choice = steps.choice();
    PartitionRequest request = request(table.get("subdomains"), dimension, mesh);
    CouplingScheme coupling =
        choice.isPresent()
            ? chosen(table.get("coupling"), choice.get())
            : coupling(table.get("coupling"), scheme, time);
    boolean mixed = steps.mixed();
    boolean waveform = coupling == CouplingScheme.WAVEFORM;
    double cfl =
        !scheme.integrator().implicit()
            ? 0
            : time.step() instanceof StepSize.Cfl(double number)
                ? number
                : inverseDt * time.step().at(inverseDt);
    int depth = mesh.map(whole -> SchwarzSettings.usualDepth(whole, request, cfl)).orElse(1);
    int overlap =
        mixed
            ? mixedOverlap(table, scheme, choice.orElseThrow().region())
            : overlap(table.get("overlap"), scheme, coupling == CouplingScheme.LOCKSTEP, depth);
    Entry iterations = table.get("max_iterations");
    OptionalInt window = window(table.get("window"));
    SchwarzSettings.LocalSteps localSteps =
        localSteps(table.get("local_steps"), time.step(), waveform, mixed);
    SchwarzSettings schwarz =
        new SchwarzSettings(
            overlap,
            scheme.integrator().implicit() || localSteps == SchwarzSettings.LocalSteps.OFF,
            waveform ? window : OptionalInt.of(1),
            localSteps,
            table
                .get("ordering")
                .choiceOrFirst(SchwarzSettings.Ordering.values(), SchwarzSettings.Ordering::key),
            table.get("tolerance").number(Range.fraction(1e-6), 1e-6),
            iterations.given() ? (int) iterations.whole(1, 10_000) : 30,
            request instanceof PartitionRequest.Auto,
            transmission(
                table,
                scheme.ghostWidth(),
                cfl,
                mixed || coupling == CouplingScheme.LOCKSTEP || overlap > scheme.ghostWidth()));
    idleKeys(mixed ? CouplingScheme.LOCKSTEP : coupling).stream()
        .map(table::get)
        .filter(Entry::given)
        .forEach(
            entry ->
                entry.notice(
                    mixed
                        ? entry.name()
                            + " has no effect where implicit and explicit steps are mixed: a window is one implicit step, and nothing is iterated."
                        : "%s has no effect under %s coupling."
                            .formatted(entry.name(), coupling.key())));
    return new Case.Decomposition(request, coupling, schwarz, table.get("conservative").flag(true));
  }

  private static List<String> idleKeys(CouplingScheme coupling) {
    return switch (coupling) {
      case LOCKSTEP ->
          List.of(
              "window", "local_steps", "ordering", "tolerance", "max_iterations", "transmission");
      case NEWTON_PARTITION -> List.of("window", "local_steps", "tolerance", "max_iterations");
      case NEWTON_SCHWARZ, SCHWARZ_NEWTON -> List.of("window", "local_steps");
      case WAVEFORM -> List.of();
    };
  }

  private static CouplingScheme coupling(Entry entry, Scheme scheme, Case.Time time) {
    CouplingScheme asked = entry.choiceOrFirst(CouplingScheme.values(), CouplingScheme::key);
    if (asked.needsNewton() && !scheme.integrator().implicit()) {
      entry.fault(
          "%s coupling splits an implicit step. Set time.integrator = \"bdf2\", or use lockstep or waveform."
              .formatted(asked.key()));
    } else if (time.steady() && asked != CouplingScheme.LOCKSTEP) {
      entry.notice(
          "a steady flow is solved under lockstep coupling, as every cell takes its own step already.");
      return CouplingScheme.LOCKSTEP;
    }
    return asked;
  }

  /** Cells that all take the same step need no waveforms. */
  private static CouplingScheme chosen(Entry entry, IntegratorChoice choice) {
    CouplingScheme asked = entry.choiceOrFirst(CouplingScheme.values(), CouplingScheme::key);
    if (entry.given() && asked != CouplingScheme.WAVEFORM) {
      entry.fault(
          "time.integrator = \"auto\" gives subdomains steps of their own, which %s coupling cannot. Remove decomposition.coupling, or set it to \"waveform\"."
              .formatted(asked.key()));
    }
    return choice.windowed() ? CouplingScheme.WAVEFORM : CouplingScheme.LOCKSTEP;
  }

  /** The cells that the case wants an overlap to have beyond its ghosts; 0 if it does not say. */
  static int statedOverlap(Table table, Scheme scheme) {
    Entry entry = table.get("overlap");
    return entry.given() ? (int) entry.whole(0, MOST_OVERLAP) - scheme.ghostWidth() : 0;
  }

  /** An implicit region's overlap is its own, and no other subdomain has one. */
  private static int mixedOverlap(Table table, Scheme scheme, ImplicitRegion region) {
    if (table.get("overlap").given() && statedOverlap(table, scheme) < region.overlap()) {
      table
          .get("overlap")
          .notice(
              "raised decomposition.overlap to %s, so that no wave crosses it in one implicit step."
                  .formatted(region.overlap() + scheme.ghostWidth()));
    }
    return scheme.ghostWidth();
  }

  private static OptionalInt window(Entry entry) {
    return !entry.given() || entry.is("auto")
        ? OptionalInt.empty()
        : OptionalInt.of((int) entry.whole(1, 10_000));
  }

  private static Transmission transmission(Table table, int ghosts, double cfl, boolean overlaps) {
    Entry entry = table.get("transmission");
    Entry coefficient = table.get("robin");
    Transmission.Kind kind =
        entry.choiceOrFirst(Transmission.Kind.values(), Transmission.Kind::key);
    if (kind == Transmission.Kind.ROBIN && !overlaps) {
      entry.fault(
          String.format(
              Locale.ROOT,
              "robin transmission needs an overlap of %d or more. At %d the neighbours share no cell, so each ghost would follow its own subdomain's last iterate, which can grow without end. Raise decomposition.overlap, or use \"dirichlet-robin\".",
              ghosts + 1,
              ghosts));
    } else if (kind == Transmission.Kind.DIRICHLET && coefficient.given()) {
      coefficient.notice("decomposition.robin has no effect with dirichlet transmission.");
    }
    return new Transmission(
        kind,
        coefficient.given()
            ? OptionalDouble.of(coefficient.number(Range.POSITIVE))
            : OptionalDouble.empty(),
        Transmission.usualLength(SchwarzSettings.cellsCrossed(cfl)));
  }

  private static int overlap(Entry entry, Scheme scheme, boolean lockstep, int depth) {
    int ghosts = scheme.ghostWidth();
    int asked =
        entry.given() ? (int) entry.whole(0, MOST_OVERLAP) : lockstep ? ghosts : ghosts + depth;
    if (asked < ghosts) {
      entry.notice(
          String.format(
              Locale.ROOT,
              "raised decomposition.overlap from %d to %d, the scheme's ghost width.",
              asked,
              ghosts));
    } else if (asked > ghosts && lockstep) {
      entry.notice(
          String.format(
              Locale.ROOT,
              "lockstep coupling uses an overlap of %d: a wider one would give the same result more slowly.",
              ghosts));
    }
    return lockstep ? ghosts : Math.max(asked, ghosts);
  }

  private static SchwarzSettings.LocalSteps localSteps(
      Entry entry, StepSize step, boolean waveform, boolean mixed) {
    SchwarzSettings.LocalSteps asked =
        entry.choiceOrFirst(SchwarzSettings.LocalSteps.values(), SchwarzSettings.LocalSteps::key);
    if (mixed) {
      return SchwarzSettings.LocalSteps.WINDOW;
    }
    if (step instanceof StepSize.Cfl(double number) && Double.isFinite(number) && waveform) {
      return asked;
    }
    if (asked != SchwarzSettings.LocalSteps.OFF
        && waveform
        && (entry.given() || step instanceof StepSize.Fixed)) {
      entry.notice(
          step instanceof StepSize.Fixed
              ? "every subdomain takes the fixed time.step. Local steps need time.cfl in its place."
              : "every subdomain takes the step that time.tolerance sets. Local steps need time.cfl as well.");
    }
    return SchwarzSettings.LocalSteps.OFF;
  }

  private static PartitionRequest request(Entry entry, int dimension, Optional<Mesh> mesh) {
    if (!entry.given() || entry.is("auto")) {
      return new PartitionRequest.Auto();
    }
    if (!entry.isList()) {
      return new PartitionRequest.Count(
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
              .formatted(entry.name(), MessageFormats.count(MOST_SUBDOMAINS, "subdomain")));
    }
    for (Block block : blocks) {
      for (int axis = 0; axis < dimension; axis++) {
        if (counts.get(axis) > block.along(axis).cells()) {
          entry.fault(
              String.format(
                  Locale.ROOT,
                  "%s asks for %d parts along %s, where block \"%s\" has %s. Use fewer.",
                  entry.name(),
                  counts.get(axis),
                  Side.axisName(axis),
                  block.name(),
                  MessageFormats.count(block.along(axis).cells(), "cell")));
        }
      }
    }
    return new PartitionRequest.Lattice(counts);
  }
}
