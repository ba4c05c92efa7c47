package schwirl.decomposition.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.geometry.Block;
import schwirl.solver.flux.LowMach;
import schwirl.solver.grid.Box;
import schwirl.solver.implicit.ApproximateJacobian;
import schwirl.solver.implicit.ImplicitSystem;
import schwirl.solver.implicit.StageStiffness;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.sparse.CellAggregation;
import schwirl.solver.sparse.CoarsePattern;
import schwirl.solver.sparse.DenseBlocks;
import schwirl.solver.sparse.FactorisationKind;

/**
 * The preconditioner of GMRES. A multigrid cycle across all subdomains finds the long waves of the
 * solution. Each subdomain then corrects that by the incomplete factors of its own cells and its
 * {@link MatrixOverlap}, and keeps the result in the cells that it owns.
 */
public final class MultilevelSchwarz {
  /**
   * The coarse levels pay where sound crosses more cells in a stage than this, on average, or more
   * than {@link #SUBDOMAIN_SHARE} of a subdomain. The factors alone reach about so far.
   */
  private static final double REACH = 20;

  /** An aggregate is at most this share of a subdomain wide, but from 2 to 4 cells. */
  private static final double SUBDOMAIN_SHARE = 0.25;

  /**
   * Under the low-Mach correction, the matrix damps jumps in velocity so many times as much as the
   * stage damps shear.
   */
  private static final double VELOCITY_DAMPING = 3;

  private static final int NARROWEST = 2;
  private static final int WIDEST = 4;

  private final SystemLayout layout;
  private final DenseBlocks blocks;
  private final List<ImplicitSystem> systems;
  private final double width;
  private final List<ApproximateJacobian> parts;
  private final Scatter overlapRows;
  private final Scatter overlapInputs;

  /** Made when first needed. */
  private final List<CellAggregation> aggregations = new ArrayList<>();

  private @Nullable CoarseLevel levels;

  /** The same, or null while they are not used. */
  private @Nullable CoarseLevel coarse;

  /** Takes this rank's parts of a system, and the number of variables in a cell. */
  public MultilevelSchwarz(SystemLayout layout, List<ImplicitSystem> systems, int variables) {
    this.layout = layout;
    this.systems = List.copyOf(systems);
    long cells = layout.boxes().stream().mapToLong(box -> box.cells().cells()).sum();
    width = subdomainWidth(cells, layout.boxes().size(), layout.mesh().dimension());
    blocks = new DenseBlocks(variables);
    MatrixOverlap overlap = new MatrixOverlap(layout);
    List<Box> boxes = overlap.boxes();
    parts =
        IntStream.range(0, systems.size())
            .mapToObj(part -> new ApproximateJacobian(systems.get(part), boxes.get(part)))
            .toList();
    overlapRows = overlap.rows(parts, blocks);
    overlapInputs = overlap.inputs(parts, blocks);
  }

  /** The most bytes that it takes for each cell of a large subdomain. */
  public static int bytes(VariableLayout layout) {
    DenseBlocks blocks = new DenseBlocks(layout.count());
    int block = blocks.length() * Float.BYTES;
    int sides = 2 * layout.dimension();
    double aggregate = Math.pow(WIDEST, layout.dimension());
    // Each link has a block and two indices, and each cell two indices, two masks and its weights.
    double links = (1 + (double) sides / WIDEST) * (block + 8) + 10 + blocks.pitch() * Float.BYTES;
    // An aggregate has its row twice, and its own links. The further levels add a third.
    double levels = 4.0 / 3 * (2 * (sides + 1) + 1 + sides / 2.0) * (block + 8) / aggregate;
    return ApproximateJacobian.bytes(layout) + (int) Math.ceil(links + levels);
  }

  /** The cells along the edge of a cube that has the mean size of the subdomains. */
  private static double subdomainWidth(long cells, int subdomains, int dimension) {
    return Math.rint(StrictMath.pow((double) cells / subdomains, 1.0 / dimension));
  }

  /**
   * Assembles and factorises all levels at the iterate, whose ghosts are set. Collective.
   *
   * @param plain whether to do without coarse levels, relaxation and an enlarged jump in pressure.
   *     That is weaker, but it amplifies nothing
   */
  public void setUp(double time, boolean plain) {
    double[] sums = new double[3];
    double[] units = new double[blocks.size()];
    layout.forEach(
        part -> {
          StageStiffness own = StageStiffness.of(systems.get(part));
          synchronized (sums) {
            sums[0] += own.cells();
            sums[1] += own.crossed();
            sums[2] += own.soundOverShear();
            Arrays.setAll(units, v -> Math.max(units[v], parts.get(part).typicalWeight(v)));
          }
        });
    layout.communicator().allReduceSum(sums);
    double slow = VELOCITY_DAMPING * sums[0] / sums[2];
    double share = !plain && slow < LowMach.BALANCE ? slow : LowMach.BALANCE;
    layout.forEach(part -> parts.get(part).assemble(time, share));
    boolean needed = !plain && sums[1] > sums[0] * Math.min(REACH, SUBDOMAIN_SHARE * width);
    coarse = needed ? levels() : null;
    if (needed) {
      layout.communicator().allReduceMax(units);
    }
    overlapRows.exchange();
    layout.forEach(overlapRows::deliver);
    layout.forEach(
        part -> {
          if (coarse != null) {
            parts.get(part).weigh(units, aggregations.get(part).aggregation().weights());
            aggregations.get(part).coarsen();
          }
          parts
              .get(part)
              .factorise(plain ? FactorisationKind.INCOMPLETE_LU : FactorisationKind.RELAXED_LU);
        });
    if (coarse != null) {
      coarse.setUp();
    }
  }

  private CoarseLevel levels() {
    if (levels == null) {
      AggregateGrid grid =
          new AggregateGrid(
              layout.mesh().geometry().blocks().stream().map(Block::cells).toList(),
              Math.clamp((long) (SUBDOMAIN_SHARE * width), NARROWEST, WIDEST));
      MemberAggregates members = new MemberAggregates(layout, grid);
      List<CoarseLevel.Finer> finer = new ArrayList<>();
      for (int member = 0; member < layout.boxes().size(); member++) {
        CoarsePattern pattern = members.pattern(member);
        if (layout.holds(member)) {
          aggregations.add(
              members.aggregation(member, pattern, parts.get(layout.part(member)).matrix()));
        }
        finer.add(
            new CoarseLevel.Finer(
                member,
                pattern,
                layout.holds(member) ? aggregations.getLast().aggregation() : null));
      }
      levels = new CoarseLevel(layout, blocks, grid, finer);
    }
    return levels;
  }

  /**
   * Does all of {@code z = M^-1 (factor * r)} that needs other parts. Each part must then {@link
   * #finish}. Collective.
   *
   * @param r gives each part of a scaled residual, which the factor must bring to about 1
   */
  public void begin(IntFunction<double[]> r, double factor) {
    CoarseLevel level = coarse;
    layout.forEach(
        part -> {
          parts.get(part).load(r.apply(part), factor);
          if (level != null) {
            aggregations.get(part).aggregation().restrict(parts.get(part).input());
          }
        });
    if (level != null) {
      level.cycle();
      layout.forEach(
          part -> {
            level.deliver(layout.member(part));
            aggregations.get(part).aggregation().subtractProduct(parts.get(part).input());
          });
    }
    overlapInputs.exchange();
  }

  /** Sets one part of z. */
  public void finish(int part, double[] r, double factor, double[] z) {
    ApproximateJacobian own = parts.get(part);
    overlapInputs.deliver(part);
    own.solve();
    if (coarse != null) {
      aggregations.get(part).aggregation().prolong(own.solution());
    }
    own.store(r, factor, z);
  }
}
