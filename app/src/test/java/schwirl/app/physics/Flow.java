package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static schwirl.solver.physics.VariableLayout.DENSITY;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.app.Mailboxes;
import schwirl.app.Runs;
import schwirl.app.run.RunPlan;
import schwirl.decomposition.diagnostics.HistorySample;
import schwirl.decomposition.diagnostics.HistorySampler;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.setup.Couplings;
import schwirl.decomposition.setup.Problem;
import schwirl.decomposition.stepping.Coupling;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;
import schwirl.solver.grid.Point;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * A case run to its end with no files.
 *
 * @param cells in the order of z, y and x
 * @param errors the L1 norms, in the order of the case's exact fields
 */
record Flow(
    List<Cell> cells,
    RunProgress progress,
    HistorySample start,
    HistorySample end,
    List<Double> errors) {
  /** A cell with its primitive variables. */
  record Cell(Point at, double volume, List<Double> state) {
    double get(int variable) {
      return state.get(variable);
    }
  }

  static Flow of(String text, String... overrides) {
    return on(1, 1, text, overrides);
  }

  static Flow on(int ranks, int threads, String text, String... overrides) {
    Case setup = read(text, overrides);
    return on(ranks, threads, setup, setup.problem());
  }

  /** With a problem in place of the case's own. */
  static Flow on(int ranks, int threads, Case setup, Problem problem) {
    Partition partition =
        problem.partitioner(_ -> {}).cut(setup.decomposition().request(), ranks, threads);
    List<Flow> shares =
        Mailboxes.run(
            ranks, transport -> share(setup, problem, partition, new Communicator(transport)));
    Flow root = shares.getFirst();
    Comparator<Point> order =
        Comparator.comparingDouble(Point::z)
            .thenComparingDouble(Point::y)
            .thenComparingDouble(Point::x);
    return new Flow(
        shares.stream()
            .flatMap(share -> share.cells.stream())
            .sorted(Comparator.comparing(Cell::at, order))
            .toList(),
        root.progress,
        root.start,
        root.end,
        root.errors);
  }

  /** Whether a random case is one that can be read. */
  static boolean isValid(String text) {
    try {
      CaseReader.read(new CaseText("test", text), List.of());
      return true;
    } catch (InputException e) {
      assertThat(e.getMessage().lines())
          .as(text)
          .allMatch(
              line ->
                  line.contains("wholly covered")
                      || line.contains("cover every cell")
                      || line.matches("\\d+ .*"));
      return false;
    }
  }

  static String[] with(List<String> overrides, String... more) {
    return Stream.concat(overrides.stream(), Arrays.stream(more)).toArray(String[]::new);
  }

  /** The largest change of a total, as a share of that total or of the mass. */
  double drift() {
    return IntStream.range(0, start.totals().size())
        .mapToDouble(
            v ->
                Math.abs(end.totals().get(v) - start.totals().get(v))
                    / Math.max(start.totals().get(DENSITY), Math.abs(start.totals().get(v))))
        .max()
        .orElseThrow();
  }

  /** The largest difference of any variable in any cell from another run's on the same mesh. */
  double distanceFrom(Flow other) {
    return IntStream.range(0, cells.size())
        .mapToDouble(
            c ->
                IntStream.range(0, cells.get(c).state.size())
                    .mapToDouble(v -> Math.abs(cells.get(c).get(v) - other.cells.get(c).get(v)))
                    .max()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }

  static Case read(String text, String... overrides) {
    try {
      return CaseReader.read(new CaseText("test", text), List.of(overrides));
    } catch (InputException e) {
      throw new IllegalArgumentException(e.getMessage() + "\n" + text, e);
    }
  }

  static String bundled(String name) {
    return Runs.read(Path.of("../test-cases", name + ".toml"));
  }

  private static Flow share(
      Case setup, Problem problem, Partition partition, Communicator communicator) {
    try (Domain domain = new RunPlan(setup, partition, 0, List.of()).allocate(communicator)) {
      domain.initialise(setup.initial());
      Coupling coupling = Couplings.create(problem, domain, RunProgress.START);
      HistorySampler sampler = new HistorySampler(domain, setup.probes(), setup.ambientPressure());
      HistorySample start = sampler.read(0);
      while (coupling.progress().time() < setup.time().end()
          && coupling.progress().steps() < setup.time().maxSteps()
          && !(setup.time().steady()
              && coupling.progress().steady().reached(setup.time().goal()))) {
        coupling.advance(setup.time().end(), setup.time().maxSteps());
      }
      List<Cell> cells = new ArrayList<>();
      for (Subdomain subdomain : domain.subdomains()) {
        double[] primitive = new double[subdomain.variables()];
        subdomain.forEachGas(
            (_, _, _, _, index, volume, centroid) -> {
              subdomain.gas().toPrimitive(subdomain.cells(Slot.CURRENT), index, primitive);
              cells.add(new Cell(centroid, volume, Arrays.stream(primitive).boxed().toList()));
            });
      }
      double time = coupling.progress().time();
      return new Flow(
          cells,
          coupling.progress(),
          start,
          sampler.read(time),
          setup.exact().stream().map(exact -> exact.error(domain, time).l1()).toList());
    } catch (DivergedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The mean over the volume. */
  double mean(ToDoubleFunction<Cell> value) {
    return cells.stream().mapToDouble(cell -> cell.volume * value.applyAsDouble(cell)).sum()
        / cells.stream().mapToDouble(Cell::volume).sum();
  }

  double max(ToDoubleFunction<Cell> value) {
    return cells.stream().mapToDouble(value).max().orElseThrow();
  }

  static double order(double coarse, double fine) {
    return Math.log(coarse / fine) / Math.log(2);
  }
}
