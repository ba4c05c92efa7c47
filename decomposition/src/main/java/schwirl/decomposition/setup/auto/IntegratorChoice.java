package schwirl.decomposition.setup.auto;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.imex.ImplicitRegion;
import schwirl.solver.Scheme;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;

/**
 * Where a mesh takes implicit steps and where explicit ones: whichever a {@link WorkModel} finds to
 * be the least work. It depends on the case alone.
 *
 * @param step the length of an implicit step at the start
 * @param stated whether the case gave that, or the scales did
 * @param region empty unless the kind is {@link Kind#MIXED}
 * @param local whether explicit steps everywhere are best taken as local steps
 */
public record IntegratorChoice(
    Kind kind,
    FlowScales scales,
    double step,
    boolean stated,
    ImplicitRegion region,
    boolean local,
    Work work) {
  /** Implicit steps must promise this gain, since the model is rough and they are less accurate. */
  private static final double WORTHWHILE = 1.2;

  /** The same for a mix over implicit steps everywhere, and for local steps over lockstep. */
  private static final double WORTH_WINDOWS = 1.1;

  /** Which cells take implicit steps. */
  public enum Kind {
    EXPLICIT,
    MIXED,
    IMPLICIT;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The estimated work of each method, in RK2 steps of one cell for each implicit step.
   *
   * @param mixed of the best region that was tried; infinite if none was worth trying
   * @param implicitStep that of one implicit step of one cell
   * @param replacedSteps that of the explicit steps which it replaces in the finest cell
   */
  public record Work(
      double lockstep,
      double local,
      double implicit,
      double mixed,
      double implicitStep,
      double replacedSteps) {}

  /**
   * Chooses.
   *
   * @param scheme with the explicit integrator
   * @param step the length of an implicit step; empty to take it from the scales
   * @param refine the factor by which the mesh has been refined, and such a step is shortened
   * @param overlap the fewest cells beyond the implicit region that it solves for, ghosts left out
   */
  public static IntegratorChoice of(
      Mesh mesh,
      Physics physics,
      Scheme scheme,
      PrescribedState initial,
      OptionalDouble step,
      double refine,
      int overlap) {
    FlowScales scales = FlowScales.of(mesh, physics, initial, refine);
    WorkModel model =
        new WorkModel(mesh, physics.gas(), scheme, scales, step.orElse(scales.step()));
    ImplicitRegion best = ImplicitRegion.NONE;
    double mixed = Double.POSITIVE_INFINITY;
    long before = 0;
    // A little below each power of the root of two, which the widths of nested blocks often are.
    for (double width = 0.999 * smallestWidth(mesh); !model.noCellPays(); ) {
      width *= Math.sqrt(2);
      RegionBuilder builder = new RegionBuilder(mesh, width);
      long thin = builder.cells();
      if (thin == mesh.cells() || model.regionStepCost() * (double) thin > mixed) {
        break;
      }
      Optional<ImplicitRegion> region =
          thin == before ? Optional.empty() : builder.build(model.reach(), overlap);
      double work = region.map(model::levels).map(model::local).orElse(mixed);
      if (work < mixed) {
        mixed = work;
        best = region.orElseThrow();
      }
      before = thin;
    }
    Partition levels = model.levels(ImplicitRegion.NONE);
    boolean mixes = WORTH_WINDOWS * mixed < model.implicit();
    Work work =
        new Work(
            model.lockstep(),
            model.local(levels),
            model.implicit(),
            mixed,
            mixes ? model.regionStepCost() : model.implicitStepCost(),
            model.replacedSteps());
    boolean local = levels.levels() > 1 && WORTH_WINDOWS * work.local < work.lockstep;
    Kind kind =
        WORTHWHILE * (mixes ? mixed : work.implicit) > (local ? work.local : work.lockstep)
            ? Kind.EXPLICIT
            : mixes ? Kind.MIXED : Kind.IMPLICIT;
    return new IntegratorChoice(
        kind,
        scales,
        model.step(),
        step.isPresent(),
        kind == Kind.MIXED ? best : ImplicitRegion.NONE,
        local,
        work);
  }

  private static double smallestWidth(Mesh mesh) {
    return mesh.geometry().blocks().stream()
        .flatMap(block -> block.axisGrids().stream())
        .mapToDouble(AxisGrid::smallestWidth)
        .min()
        .orElseThrow();
  }

  /** The estimated work of what was chosen. */
  public double chosenWork() {
    return switch (kind) {
      case EXPLICIT -> local ? work.local : work.lockstep;
      case MIXED -> work.mixed;
      case IMPLICIT -> work.implicit;
    };
  }

  /** Whether the subdomains take steps of several lengths. */
  public boolean windowed() {
    return kind == Kind.MIXED || (kind == Kind.EXPLICIT && local);
  }
}
