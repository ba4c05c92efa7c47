package schwirl.io.page;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.measure.Probe;
import schwirl.decomposition.mesh.Solid;
import schwirl.io.Ledger;
import schwirl.io.RunFolder;
import schwirl.io.casefile.Case;
import schwirl.io.picture.Plot;
import schwirl.io.report.History;

/**
 * The curves of a run's history, thinned out to a size that a page can draw. It can follow a
 * growing file.
 */
public final class Traces {
  private static final int MOST_ROWS = 2000;

  private final RunFolder folder;
  private final Case setup;
  private final List<String> columns;
  private List<double[]> rows = new ArrayList<>();
  private long offset;
  private long seen;
  private int stride = 1;

  public Traces(RunFolder folder, Case setup) {
    this.folder = folder;
    this.setup = setup;
    columns = History.columns(setup);
  }

  /**
   * Reads the rows that are new, and gives the forces, the residual and the probes; or else the
   * energy.
   */
  public List<Plot> plots() throws IOException {
    Ledger.scan(
        folder.history(),
        offset,
        (line, end) -> {
          offset = end;
          History.row(line)
              .filter(row -> row.length == columns.size() && seen++ % stride == 0)
              .ifPresent(this::keep);
          return true;
        });
    List<Plot> plots = new ArrayList<>();
    List<String> solids = setup.solids().stream().map(Solid::name).toList();
    List<String> probes = setup.probes().stream().map(Probe::name).toList();
    add(plots, "drag coefficient", solids, ".drag");
    add(plots, "lift coefficient", solids, ".lift");
    add(plots, "log10 of residual / first", List.of("residual"), "");
    add(plots, "pressure at the probes", probes, ".pressure");
    add(plots, "u at the probes", probes, ".u");
    setup
        .output()
        .historyMeans()
        .forEach(field -> add(plots, field.key(), List.of("mean_" + field.key()), ""));
    add(plots, "total energy", plots.isEmpty() ? List.of("energy") : List.of(), "");
    return plots;
  }

  private void keep(double[] row) {
    rows.add(row);
    if (rows.size() > MOST_ROWS) {
      rows =
          new ArrayList<>(
              IntStream.rangeClosed(0, MOST_ROWS / 2).mapToObj(n -> rows.get(2 * n)).toList());
      stride *= 2;
    }
  }

  private void add(List<Plot> plots, String label, List<String> names, String ending) {
    // An impulsive start jolts the forces and the probes far off their later scale.
    List<double[]> shown = rows.subList(ending.isEmpty() ? 0 : rows.size() / 20, rows.size());
    List<Plot.Curve> curves =
        names.stream()
            .filter(name -> columns.contains(name + ending))
            .map(
                name -> {
                  int column = columns.indexOf(name + ending);
                  boolean residual = columns.get(column).equals("residual");
                  return new Plot.Curve(
                      name,
                      shown.stream().mapToDouble(row -> row[0]).toArray(),
                      shown.stream()
                          .mapToDouble(row -> residual ? Math.log10(row[column]) : row[column])
                          .toArray());
                })
            .toList();
    if (!curves.isEmpty()) {
      plots.add(Plot.of("", setup.time().steady() ? "step" : "t", label, curves));
    }
  }
}
