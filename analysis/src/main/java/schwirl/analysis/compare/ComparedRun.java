package schwirl.analysis.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import schwirl.analysis.figure.FieldChoice;
import schwirl.analysis.page.HistoryCurves;
import schwirl.analysis.page.RunPage;
import schwirl.analysis.plot.Pictures;
import schwirl.analysis.plot.Plot;
import schwirl.analysis.plot.ProfilePlots;
import schwirl.analysis.plot.SurfacePlots;
import schwirl.analysis.section.Section;
import schwirl.decomposition.diagnostics.statistics.WallStatistics;
import schwirl.decomposition.diagnostics.surface.SurfaceElement;
import schwirl.decomposition.diagnostics.surface.SurfaceElements;
import schwirl.decomposition.domain.FlowView;
import schwirl.io.casefile.Case;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.file.RunFolder;

/**
 * What a comparison shows of one run. It holds no state, so any number of them fit in memory.
 *
 * @param name what the page calls it
 * @param plots by the heading of their section
 * @param missing sentences on what the page must go without
 */
public record ComparedRun(
    String name,
    RunFolder folder,
    Case setup,
    FlatJson summary,
    Map<String, List<Plot>> plots,
    List<String> missing) {

  /** Takes the last state, on one rank, if it could be loaded. */
  public static ComparedRun of(
      String name, RunFolder folder, Case setup, Optional<FlowView> last, List<String> notices) {
    List<String> missing = new ArrayList<>(notices);
    Optional<FlatJson> summary = RunPage.summaryIn(folder);
    if (summary.isEmpty()) {
      missing.add("summary.json is missing or damaged, so its results are left out.");
    }
    Map<String, List<Plot>> plots = new LinkedHashMap<>();
    last.ifPresent(flow -> addState(plots, setup, flow));
    try {
      HistoryCurves history = new HistoryCurves(folder, setup);
      history.read();
      plots.put("History", history.recorded());
      if (history.recorded().isEmpty()) {
        missing.add("history.csv has no row that can be read, so its curves are left out.");
      }
    } catch (IOException e) {
      missing.add("history.csv cannot be read: " + Disk.reason(e) + ".");
    }
    return new ComparedRun(
        name, folder, setup, summary.orElse(new FlatJson(Map.of())), plots, missing);
  }

  private static void addState(Map<String, List<Plot>> plots, Case setup, FlowView flow) {
    boolean averaged = Pictures.window(flow).isPresent();
    if (setup.dimension() == 1) {
      plots.put(
          "Profiles in the last state",
          List.of(ProfilePlots.of(setup, flow, FieldChoice.forProfiles(setup))));
      if (averaged) {
        plots.put("Statistics", List.of(ProfilePlots.of(setup, flow, ProfilePlots.STATISTICS)));
      }
    } else if (!setup.solids().isEmpty()) {
      Section section = Section.of(setup);
      List<SurfaceElement> elements = SurfaceElements.ofSolids(flow);
      if (averaged) {
        plots.put(
            "Means along the surfaces",
            SurfacePlots.ofMeans(setup, section, elements, new WallStatistics(flow)));
      }
      plots.put("Along the surfaces in the last state", SurfacePlots.of(setup, section, elements));
    }
  }

  /** For each folder, as many of the last parts of its path as tell all of them apart. */
  public static List<String> names(List<Path> folders) {
    List<Path> whole = folders.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    int longest = whole.stream().mapToInt(Path::getNameCount).max().orElse(0);
    return IntStream.rangeClosed(1, longest)
        .mapToObj(parts -> whole.stream().map(path -> ending(path, parts)).toList())
        .filter(names -> Set.copyOf(names).size() == names.size())
        .findFirst()
        .orElse(folders.stream().map(Path::toString).toList());
  }

  private static String ending(Path path, int parts) {
    int count = path.getNameCount();
    return (count <= parts ? path : path.subpath(count - parts, count)).toString();
  }
}
