package schwirl.analysis.page;

import java.util.List;
import schwirl.analysis.plot.Plot;
import schwirl.analysis.plot.SurfacePlots;
import schwirl.analysis.section.Section;
import schwirl.decomposition.diagnostics.surface.SurfaceElements;
import schwirl.decomposition.domain.FlowView;
import schwirl.io.casefile.Case;

/** The section of a report with the pressure and the friction along each solid. */
final class SurfaceSection {
  private SurfaceSection() {}

  /** Adds that of a state on one rank, unless the case has no solid or is 1D. */
  static void addTo(Page page, Case setup, FlowView flow) {
    if (setup.solids().isEmpty() || setup.dimension() == 1) {
      return;
    }
    Section section = Section.of(setup);
    List<Plot> plots = SurfacePlots.of(setup, section, SurfaceElements.ofSolids(flow));
    page.section(
        "Along the surfaces",
        "In the last state%s.%s%s"
            .formatted(
                setup.dimension() == 3 ? ", " + section.plane() : "",
                plots.stream().anyMatch(plot -> plot.panels().size() > 1)
                    ? " Friction counts from the front to the rear, so it is negative where the flow has separated."
                    : "",
                setup.solids().size() > plots.size() ? " walls.csv has the other solids." : ""),
        List.of(),
        plots);
  }
}
