package schwirl.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import schwirl.app.run.RunPlan;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;
import schwirl.solver.Scheme;
import schwirl.solver.flux.Flux;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.reconstruction.Reconstruction;
import schwirl.solver.reconstruction.Stencil;
import schwirl.solver.simd.Row;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.RungeKutta;

/**
 * The flux and the reconstruction of one row, and a whole stage of a small square, all in cache.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Kernels {
  private static final int CELLS = 128;

  /** One subdomain of the vortex, set up as a run would, which also guides the JIT. */
  private static Subdomain vortex(String... overrides) throws InputException {
    Case setup =
        CaseReader.read(
            CaseText.bundled("isentropic-vortex"),
            Stream.concat(Stream.of("constants.n=" + CELLS), Stream.of(overrides)).toList());
    try (Domain domain =
        RunPlan.of(setup, new RunPlan.WorkerLayout(1, 1, 1e9), List.of())
            .allocate(new Communicator(new SerialTransport()))) {
      domain.initialise(setup.initial());
      domain.view(0);
      return domain.subdomains().getFirst();
    }
  }

  /** A gentle wave in every variable. */
  private static Row wave() {
    Row row = new Row(VariableLayout.of(2).temperature() + 1, CELLS);
    for (int v = 0; v < row.variables(); v++) {
      for (int i = -2; i < CELLS + 2; i++) {
        row.set(v, i, (v == VariableLayout.VELOCITY ? 0.3 : 1) + 0.05 * Math.sin(0.1 * i + v));
      }
    }
    return row;
  }

  /** A row of cells with its face states. */
  @State(Scope.Thread)
  public static class Cells {
    @Param({
      "limiter=van-leer",
      "limiter=minmod",
      "limiter=van-albada",
      "limiter=mc",
      "limiter=superbee",
      "limiter=none",
      "reconstruction=weno5"
    })
    public String scheme;

    final Row low = new Row(VariableLayout.of(2).count(), CELLS);
    final Row high = new Row(VariableLayout.of(2).count(), CELLS);
    Gas gas;
    Stencil stencil;
    Reconstruction reconstruction;

    @Setup
    public void setUp() throws InputException {
      Scheme chosen =
          CaseReader.read(CaseText.bundled("sod"), List.of("scheme." + scheme)).scheme();
      Subdomain square = vortex("scheme." + scheme);
      Row cells = wave();
      gas = square.gas();
      stencil = new Stencil(0, square.grid().along(0));
      stencil.centreOn(cells.shifted(-1), cells, cells.shifted(1), 0);
      stencil.widen(cells.shifted(-2), cells.shifted(2));
      stencil.writeTo(low, high);
      reconstruction = chosen.reconstruction().along(square.grid(), 0, gas, chosen.limiter());
    }
  }

  /** The states on the two sides of a row of faces. */
  @State(Scope.Thread)
  public static class Faces {
    @Param public FluxScheme flux;

    final Cells sides = new Cells();
    final Row out = new Row(VariableLayout.of(2).count() + Flux.SPARES, CELLS);

    @Setup
    public void setUp() throws InputException {
      sides.scheme = "limiter=van-leer";
      sides.setUp();
      sides.reconstruction.alongRow(sides.stencil, CELLS);
    }
  }

  /** A square of cells. */
  @State(Scope.Thread)
  public static class Square {
    @Param({
      "gas.viscosity=0",
      "gas.viscosity=0.01",
      "block.x.grading=2",
      "scheme.reconstruction=weno5",
      "scheme.low_mach=true"
    })
    public String setting;

    Subdomain subdomain;

    @Setup
    public void setUp() throws InputException {
      subdomain = vortex(setting);
    }
  }

  @Benchmark
  @OperationsPerInvocation(CELLS)
  public void flux(Faces faces) {
    faces
        .flux
        .flux()
        .alongRow(
            faces.sides.gas,
            faces.sides.high,
            faces.sides.low,
            VariableLayout.VELOCITY,
            faces.out,
            CELLS);
  }

  @Benchmark
  @OperationsPerInvocation(CELLS)
  public void reconstruction(Cells cells) {
    cells.reconstruction.alongRow(cells.stencil, CELLS);
  }

  @Benchmark
  @OperationsPerInvocation(CELLS * CELLS)
  public void stage(Square square) {
    square.subdomain.sweep(
        RungeKutta.RK2.stages().getFirst(), 0, 1e-3, square.subdomain.grid().owned());
  }
}
