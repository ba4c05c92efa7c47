package schwirl.analysis.page;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import schwirl.analysis.figure.MeanFigures;
import schwirl.analysis.plot.Pictures;
import schwirl.analysis.plot.Plot;
import schwirl.analysis.plot.ProfilePlots;
import schwirl.analysis.plot.SurfacePlots;
import schwirl.analysis.section.Section;
import schwirl.decomposition.diagnostics.statistics.WallStatistics;
import schwirl.decomposition.diagnostics.surface.SurfaceElements;
import schwirl.decomposition.domain.FlowView;
import schwirl.io.casefile.Case;

/** The sections of a report with the mean flow, the Reynolds stresses and the mean loads. */
final class StatisticsSection {
  /** The pixels to a point, for a dense screen. */
  private static final int DENSITY = 2;

  private StatisticsSection() {}

  /** Adds those of a state on one rank, if it has statistics. */
  static void addTo(Page page, Case setup, FlowView flow) {
    Pictures.window(flow).ifPresent(window -> addTo(page, setup, flow, "Over " + window));
  }

  private static void addTo(Page page, Case setup, FlowView flow, String when) {
    if (setup.dimension() == 1) {
      Plot profiles = ProfilePlots.of(setup, flow, ProfilePlots.STATISTICS);
      page.section("Statistics", when + ".", List.of(), List.of(profiles));
      return;
    }
    Section section = Section.of(setup);
    MeanFigures means = new MeanFigures(section, DENSITY);
    page.figures(
        "Statistics",
        when + ". Negative contours are dashed.",
        Stream.concat(Stream.of(means.streamlines(flow)), means.stresses(flow).stream())
            .map(Supplier::get)
            .toList());
    page.section(
        "Means along the surfaces",
        "%s%s. The band reaches one rms above and below the mean."
            .formatted(when, setup.dimension() == 3 ? ", " + section.plane() : ""),
        List.of(),
        SurfacePlots.ofMeans(
            setup, section, SurfaceElements.ofSolids(flow), new WallStatistics(flow)));
  }
}
