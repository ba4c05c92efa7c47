package schwirl.analysis.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import schwirl.analysis.figure.FieldStyle;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Section;
import schwirl.decomposition.diagnostics.ExactSolution;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.domain.FlowView;
import schwirl.io.casefile.Case;

/** Plots the fields of a 1D flow along x, beside any exact solution. */
public final class ProfilePlots {
  /** What a run with statistics plots of them. */
  public static final List<FieldComponent> STATISTICS =
      Stream.of(
              Quantity.MEAN_DENSITY,
              Quantity.RMS_DENSITY,
              Quantity.MEAN_U,
              Quantity.RMS_U,
              Quantity.MEAN_PRESSURE,
              Quantity.RMS_PRESSURE)
          .map(FieldComponent::of)
          .toList();

  private static final int POINTS = 2000;

  private ProfilePlots() {}

  /** A panel for each field. Collective; whole on the root alone. */
  public static Plot of(Case setup, FlowView flow, List<FieldComponent> fields) {
    Section section = Section.of(setup);
    PixelGrid line = new PixelGrid(section, section.whole(), POINTS, 1);
    double[] x = line.raster(line.blank()).centres();
    double speed =
        Math.sqrt(largest(flow, line, Quantity.PRESSURE) / largest(flow, line, Quantity.DENSITY));
    double time = flow.time();
    List<Plot.Panel> panels = new ArrayList<>();
    for (FieldComponent field : fields) {
      List<Plot.Curve> curves = new ArrayList<>();
      curves.add(new Plot.Curve("computed", x, line.raster(line.sample(flow, field)).values()));
      for (ExactSolution exact : setup.exact()) {
        if (exact.name().equals(field.quantity().key()) && field.component() == 0) {
          curves.add(
              new Plot.Curve(
                  "exact",
                  x,
                  Arrays.stream(x)
                      .map(at -> exact.components().getFirst().at(at, 0, 0, time))
                      .toArray()));
        }
      }
      boolean velocity =
          field.quantity() == Quantity.VELOCITY || field.quantity() == Quantity.MEAN_U;
      panels.add(
          new Plot.Panel(FieldStyle.label(field, 1), curves, Plot.Fit.ALL, velocity ? speed : 0));
    }
    return new Plot("", "x", false, panels);
  }

  private static double largest(FlowView flow, PixelGrid line, Quantity quantity) {
    return Arrays.stream(line.raster(line.sample(flow, FieldComponent.of(quantity))).values())
        .filter(Double::isFinite)
        .max()
        .orElse(1);
  }
}
