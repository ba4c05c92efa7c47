package schwirl.app.statistics;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** The numbers of a CSV text by the names of its columns. */
record Columns(List<String> names, List<List<String>> rows) {
  static Columns of(String csv) {
    List<List<String>> lines = csv.lines().map(line -> List.of(line.split(",", -1))).toList();
    return new Columns(lines.getFirst(), lines.subList(1, lines.size()));
  }

  static Columns of(Path file) {
    return of(Runs.read(file));
  }

  /** What {@code export} gives with these fields and options. */
  static Columns export(Path run, String fields, String... options) {
    Path csv = run.resolveSibling(run.getFileName() + "-fields.csv");
    InProcess.run("export", run, "--csv", csv, "--fields", fields, List.of(options)).exits(0);
    return of(csv);
  }

  double[] get(String name) {
    int column = names.indexOf(name);
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
  }

  /** The rows that start with a text. */
  Columns only(String first) {
    return new Columns(names, rows.stream().filter(row -> row.getFirst().equals(first)).toList());
  }

  /** The largest difference of a column from a function of x and y. */
  double error(String name, DoubleBinaryOperator exact) {
    double[] x = get("x");
    double[] y = get("y");
    double[] values = get(name);
    return IntStream.range(0, x.length)
        .mapToDouble(n -> Math.abs(values[n] - exact.applyAsDouble(x[n], y[n])))
        .max()
        .orElseThrow();
  }

  /** Of a history: the trapezoidal mean of a function of the row's number, over all rows. */
  double overTime(IntToDoubleFunction values) {
    double[] time = get("time");
    return IntStream.range(1, time.length)
            .mapToDouble(
                n ->
                    0.5
                        * (values.applyAsDouble(n - 1) + values.applyAsDouble(n))
                        * (time[n] - time[n - 1]))
            .sum()
        / (time[time.length - 1] - time[0]);
  }

  double overTime(String name) {
    double[] values = get(name);
    return overTime(n -> values[n]);
  }
}
