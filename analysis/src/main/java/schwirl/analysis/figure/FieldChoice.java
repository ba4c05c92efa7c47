package schwirl.analysis.figure;

import java.util.List;
import java.util.stream.Stream;
import schwirl.analysis.section.PictureView;
import schwirl.analysis.section.Section;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.io.casefile.Case;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.physics.SpaceTimeFunction;

/** Chooses the fields that suit a case, unless it lists its own. */
public final class FieldChoice {
  private FieldChoice() {}

  /** For the PNG files of a view. A wake shows in what the gas carries away from the walls. */
  public static List<FieldComponent> forFiles(Case setup, Section section, PictureView view) {
    if (!setup.output().pictureFields().isEmpty()) {
      return in(section, setup.output().pictureFields().stream());
    }
    Stream<Quantity> others =
        view.scope() == PictureView.Scope.NEAR
            ? Stream.of(Quantity.VORTICITY)
            : Stream.concat(
                Stream.of(Quantity.VORTICITY, Quantity.PRESSURE, Quantity.DENSITY, Quantity.MACH),
                setup.output().extraFields().stream());
    return in(section, withTemperature(setup, others));
  }

  /** For the profiles of a 1D flow. */
  public static List<FieldComponent> forProfiles(Case setup) {
    return setup.output().pictureFields().isEmpty()
        ? withTemperature(setup, Stream.of(Quantity.DENSITY, Quantity.VELOCITY, Quantity.PRESSURE))
            .toList()
        : setup.output().pictureFields();
  }

  /** All that a page offers, with the most telling first. */
  public static List<FieldComponent> forPage(Case setup, Section section) {
    Stream<Quantity> usual =
        setup.dimension() == 1
            ? Stream.of(Quantity.DENSITY, Quantity.PRESSURE, Quantity.MACH)
            : setup.gas().viscous()
                ? Stream.of(Quantity.VORTICITY, Quantity.PRESSURE, Quantity.DENSITY, Quantity.MACH)
                : Stream.of(Quantity.DENSITY, Quantity.PRESSURE, Quantity.MACH, Quantity.VORTICITY);
    return in(
        section,
        Stream.concat(setup.output().pictureFields().stream(), withTemperature(setup, usual)));
  }

  private static Stream<FieldComponent> withTemperature(Case setup, Stream<Quantity> others) {
    boolean heated = setup.mesh().geometry().conditions().anyMatch(FieldChoice::isHeated);
    return Stream.concat(others, Stream.of(Quantity.TEMPERATURE).filter(_ -> heated))
        .map(FieldComponent::of);
  }

  /** Whether it is a wall that heats or cools the gas. */
  public static boolean isHeated(BoundaryCondition condition) {
    return condition instanceof BoundaryCondition.Wall wall
        && (wall.temperature() != null
            || (wall.heatFlux() != null && !SpaceTimeFunction.constant(0).equals(wall.heatFlux())));
  }

  /** A plane shows the vorticity about its normal, which is the turning within it. */
  private static List<FieldComponent> in(Section section, Stream<FieldComponent> fields) {
    return fields
        .map(
            field ->
                FieldStyle.isVorticity(field)
                    ? new FieldComponent(field.key(), field.quantity(), section.slice().normal())
                    : field)
        .distinct()
        .toList();
  }
}
