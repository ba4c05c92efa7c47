package schwirl.app;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** What the tests of the live page and of the reports share. */
final class Pages {
  static final String TITLE =
      "</script><script>document.title='run'</script> <img src=x> =cmd() %s";

  private Pages() {}

  /** A case whose title and names look like markup. */
  static Path hostile(Path folder) {
    return Runs.write(
        folder.resolve("wake.toml"),
        Runs.NESTED.replace("A small wake", TITLE).replace("\"box\"", "'<b>=cmd()'")
            + "[[expect]]\nname = '<i>mass'\nhistory = 'mass'\nat_least = 1\n");
  }

  /** The first address in what a run said; empty if there is none. */
  static String address(String said) {
    return Pattern.compile("http://\\S+")
        .matcher(said)
        .results()
        .map(found -> found.group())
        .findFirst()
        .orElse("");
  }

  /** Selects the chart of a quantity. */
  static String chart(String label) {
    return "#sections svg[aria-label='" + label + "']";
  }

  /** The pixels of the first curve of a chart, each as x and y. */
  static List<double[]> points(Browser browser, String label) {
    String points =
        browser
            .evaluate(
                "document.querySelector(arguments[0])?.getAttribute('points') ?? ''",
                chart(label) + " polyline")
            .toString();
    return Arrays.stream(points.split(" "))
        .filter(point -> !point.isEmpty())
        .map(point -> Arrays.stream(point.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  /** The numbers that a chart was drawn from, along "x" or "y", for its curve of that number. */
  static double[] values(Browser browser, String label, int curve, String axis) {
    return ((List<?>)
            browser.evaluate(
                "shown.sections.flatMap((s) => s.charts ?? []).find((c) => c.label === arguments[0]).curves[arguments[1]][arguments[2]]",
                label,
                curve,
                axis))
        .stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }
}
