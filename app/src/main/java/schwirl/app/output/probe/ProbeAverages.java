package schwirl.app.output.probe;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.Probe;
import schwirl.decomposition.diagnostics.signal.Peaks;
import schwirl.decomposition.diagnostics.signal.ProbeStatistics;
import schwirl.decomposition.diagnostics.signal.RunningAverages;
import schwirl.io.casefile.Case;
import schwirl.io.file.RunFolder;
import schwirl.io.results.ColumnReader;
import schwirl.io.results.History;

/** Averages the probes' columns of the history, in bounded memory. On the root. */
public final class ProbeAverages {
  static final String PRESSURE_FIELD = "pressure";

  /** The probes that one pass over the history reads. */
  private static final int IN_ONE_PASS = 8;

  /** A swing below this share of a field's size is a rounding error, and has no frequency. */
  private static final double ROUNDING = 1e-10;

  private ProbeAverages() {}

  /** A reader of the time, and of each field of some probes. */
  static ColumnReader rows(Case setup, List<Probe> probes) {
    List<String> names = new ArrayList<>(List.of("time"));
    for (Probe probe : probes) {
      History.probeFields(setup.dimension())
          .forEach(field -> names.add(probe.name() + "." + field));
    }
    return History.rows(setup, names);
  }

  /**
   * By probe and by field.
   *
   * @param peaks for each probe in turn, those of its fields
   * @param from the time at which the averages begin
   */
  public static Map<String, Map<String, ProbeStatistics>> of(
      RunFolder folder, Case setup, List<Peaks> peaks, double from) throws IOException {
    List<String> fields = History.probeFields(setup.dimension());
    Map<String, Map<String, ProbeStatistics>> found = new LinkedHashMap<>();
    for (int first = 0; first < setup.probes().size(); first += IN_ONE_PASS) {
      List<Probe> some =
          setup.probes().subList(first, Math.min(setup.probes().size(), first + IN_ONE_PASS));
      List<RunningAverages> averages =
          Stream.generate(RunningAverages::new).limit((long) some.size() * fields.size()).toList();
      List<Peaks> own =
          peaks.subList(first * fields.size(), first * fields.size() + averages.size());
      read(folder, rows(setup, some), from, averages, setup.time().steady() ? List.of() : own);
      for (int p = 0; p < some.size(); p++) {
        int at = p * fields.size();

        found.put(
            some.get(p).name(),
            ofProbe(
                setup,
                own.subList(at, at + fields.size()),
                averages.subList(at, at + fields.size())));
      }
    }
    return found;
  }

  /**
   * Begins between two rows, if need be, so that whole periods stay whole. The peaks see each row
   * too, so that none lies outside them.
   */
  private static void read(
      RunFolder folder,
      ColumnReader rows,
      double from,
      List<RunningAverages> averages,
      List<Peaks> peaks)
      throws IOException {
    double[] before = new double[averages.size() + 1];
    before[0] = Double.NaN;
    rows.scan(
        folder.history(),
        0,
        (row, _) -> {
          double share = (from - before[0]) / (row[0] - before[0]);
          for (int n = 1; n < row.length && row[0] >= from; n++) {
            if (before[0] < from && from < row[0]) {
              averages.get(n - 1).add(from, before[n] + share * (row[n] - before[n]));
            }
            averages.get(n - 1).add(row[0], row[n]);
          }
          for (int n = 0; n < peaks.size(); n++) {
            peaks.get(n).include(row[0], row[n + 1]);
          }
          System.arraycopy(row, 0, before, 0, row.length);
          return true;
        });
  }

  private static Map<String, ProbeStatistics> ofProbe(
      Case setup, List<Peaks> peaks, List<RunningAverages> averages) {
    List<String> fields = History.probeFields(setup.dimension());
    int pressure = fields.indexOf(PRESSURE_FIELD);
    double sound = Math.sqrt(peaks.get(pressure).max() / peaks.getFirst().max());
    boolean steady = setup.time().steady();
    Map<String, ProbeStatistics> byField = new LinkedHashMap<>();
    for (int f = 0; f < fields.size(); f++) {
      Peaks peak = peaks.get(f);
      RunningAverages average = averages.get(f);
      boolean velocity = f > 0 && f < pressure;
      byField.put(
          fields.get(f),
          new ProbeStatistics(
              peak.min(),
              peak.max(),
              steady ? Double.NaN : peak.timeOfMax(),
              steady ? peak.max() : average.mean(),
              steady ? 0 : average.rms(),
              average.frequency(ROUNDING * (velocity ? sound : peak.max())),
              f == pressure
                  ? OptionalDouble.of(steady ? Double.NaN : peak.impulse())
                  : OptionalDouble.empty()));
    }
    return byField;
  }
}
