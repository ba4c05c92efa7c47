package schwirl.decomposition.setup.auto;

import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.Effort;
import schwirl.decomposition.partition.LevelSplitter;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.PartitionMode;
import schwirl.decomposition.partition.PartitionRequest;
import schwirl.decomposition.partition.Partitioner;
import schwirl.decomposition.partition.SubdomainSpec;
import schwirl.decomposition.partition.imex.ImplicitRegion;
import schwirl.solver.Scheme;
import schwirl.solver.physics.Gas;
import schwirl.solver.time.RungeKutta;

/**
 * Estimates the work of crossing the time of one implicit step, in RK2 steps of one cell.
 *
 * @param scheme with the explicit integrator
 * @param step the length of an implicit step
 */
record WorkModel(Mesh mesh, Gas gas, Scheme scheme, FlowScales scales, double step) {
  /** What an implicit step of a cell costs at the {@link #REFERENCE_CFL}, in RK2 steps. */
  static final double IMPLICIT_STEP_COST = 7;

  /**
   * It costs so many times that in an implicit region, which makes new factors for every step, and
   * has only the cells whose residual is hard to reduce.
   */
  private static final double IN_A_REGION = 2;

  private static final double REFERENCE_CFL = 20;

  /** Longer steps take more Krylov iterations: the cost grows as this power of the CFL number. */
  private static final double GROWTH = 1.0 / 6;

  /**
   * The overlap leaves room for waves to speed up by this factor, before they shorten the steps.
   */
  private static final double SPARE = 1.25;

  /** How far sound, or else diffusion, gets in a step. */
  double reach() {
    return Math.max(SPARE * scales.signal() * step, 2 * Math.sqrt(scales.diffusivity(gas) * step));
  }

  /** The explicit steps that a box needs in that time. */
  private double steps(BlockBox box) {
    return step * scales.inverseDt(mesh, gas, box) / scheme.defaultCfl(gas);
  }

  private double explicitStepCost() {
    return ((RungeKutta) scheme.time()).stages().size() / 2.0;
  }

  private double mostSteps() {
    return mesh.regions().stream().mapToDouble(this::steps).max().orElseThrow();
  }

  /** The stiffest cells set the iterations of all that are solved with them. */
  double implicitStepCost() {
    double cfl = mostSteps() * scheme.defaultCfl(gas);
    return IMPLICIT_STEP_COST * StrictMath.pow(Math.max(1, cfl / REFERENCE_CFL), GROWTH);
  }

  double regionStepCost() {
    return IN_A_REGION * implicitStepCost();
  }

  /** The work of the finest cell's explicit steps. */
  double replacedSteps() {
    return mostSteps() * explicitStepCost();
  }

  /** Whether even the finest cells are cheaper with explicit steps than in an implicit region. */
  boolean noCellPays() {
    return replacedSteps() <= regionStepCost();
  }

  /** With implicit steps everywhere. */
  double implicit() {
    return implicitStepCost()
        * mesh.regions().stream().mapToLong(new Effort(mesh, false)::of).sum();
  }

  /** With explicit steps everywhere, all as short as the shortest. */
  double lockstep() {
    return replacedSteps() * mesh.regions().stream().mapToLong(new Effort(mesh, true)::of).sum();
  }

  /** The levels of local steps, in as few boxes as they need. */
  Partition levels(ImplicitRegion region) {
    return new Partitioner(mesh, PartitionMode.LOCAL, region, _ -> {})
        .keep(
            region.isEmpty() ? LevelSplitter.cut(mesh) : region.tiles(),
            new PartitionRequest.Auto(),
            1,
            1);
  }

  /** With local steps, which are implicit in the partition's implicit region. */
  double local(Partition levels) {
    double[] steps = new double[levels.levels()];
    double[] efforts = new double[steps.length];
    boolean mixed = !levels.implicitRegion().isEmpty();
    for (SubdomainSpec spec :
        LockstepGroups.relaxing(mesh, levels, true, mesh.ghostWidth(), false).specs()) {
      steps[spec.level()] = Math.max(steps[spec.level()], steps(spec.box()));
      efforts[spec.level()] += (double) new Effort(mesh, !mixed || spec.level() > 0).of(spec.box());
    }
    double work = mixed ? regionStepCost() * efforts[0] : 0;
    for (int level = mixed ? 1 : 0; level < steps.length; level++) {
      work +=
          explicitStepCost() * efforts[level] * (mixed ? Math.ceil(steps[level]) : steps[level]);
    }
    return work;
  }
}
