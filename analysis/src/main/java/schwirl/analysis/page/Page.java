package schwirl.analysis.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import schwirl.analysis.figure.Figure;
import schwirl.analysis.plot.Animation;
import schwirl.analysis.plot.AxisLimits;
import schwirl.analysis.plot.Plot;
import schwirl.io.file.Json;

/** What the page shows. Its script draws this from JSON, and takes all of it as text. */
public final class Page {
  private final Map<String, Object> document;
  private final List<List<String>> facts = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final List<Map<String, Object>> sections = new ArrayList<>();

  public Page(String title, String status) {
    document =
        Json.object(
            "title",
            title.isBlank() ? "Schwirl" : title,
            "status",
            status,
            "notices",
            notices,
            "facts",
            facts,
            "sections",
            sections);
  }

  /** Makes it the page of a run that is going on, and has done this share. */
  public Page live(double share) {
    document.put("live", true);
    return done(share);
  }

  public Page done(double share) {
    document.put("share", share);
    return this;
  }

  /** Whether its status is an error, which then stands out. */
  public Page failed(boolean failed) {
    document.put("failed", failed);
    return this;
  }

  /** A sentence on something to doubt, or on something that the page lacks. */
  public Page notice(String sentence) {
    if (!notices.contains(sentence)) {
      notices.add(sentence);
    }
    return this;
  }

  /** A headline figure. */
  public Page fact(String name, String value) {
    facts.add(List.of(name, value));
    return this;
  }

  public Page field(Animation animation) {
    document.put("field", animation.json());
    return this;
  }

  /**
   * A section with a table, whose first row is its head, and charts. One with neither is left out.
   */
  public Page section(String heading, String note, List<List<String>> table, List<Plot> plots) {
    if (table.size() > 1 || !plots.isEmpty()) {
      sections.add(
          Json.object(
              "heading",
              heading,
              "note",
              note,
              "head",
              table.isEmpty() ? List.of() : table.getFirst(),
              "rows",
              table.stream().skip(1).toList(),
              "charts",
              plots.stream()
                  .flatMap(plot -> plot.panels().stream().map(panel -> chart(plot, panel)))
                  .toList()));
    }
    return this;
  }

  /** A section of PNG pictures side by side, each under its caption. */
  public Page pictures(String heading, Map<String, byte[]> byCaption) {
    sections.add(
        Json.object(
            "heading",
            heading,
            "images",
            byCaption.entrySet().stream()
                .map(
                    picture ->
                        List.of(
                            picture.getKey(),
                            "data:image/png;base64,"
                                + Base64.getEncoder().encodeToString(picture.getValue())))
                .toList()));
    return this;
  }

  /** A section that explains terms, each given as its name and a sentence. */
  public Page terms(String heading, List<List<String>> terms) {
    sections.add(Json.object("heading", heading, "terms", terms));
    return this;
  }

  /** A section of fields, each with its axes and its colour bar. */
  Page figures(String heading, String note, List<Figure> figures) {
    sections.add(
        Json.object(
            "heading",
            heading,
            "note",
            note,
            "fields",
            figures.stream().map(Animation::json).toList()));
    return this;
  }

  public Page listing(String heading, String text) {
    sections.add(Json.object("heading", heading, "text", text));
    return this;
  }

  private static Map<String, Object> chart(Plot plot, Plot.Panel panel) {
    AxisLimits values = AxisLimits.of(panel);
    return Json.object(
        "title",
        plot.title(),
        "along",
        plot.along(),
        "label",
        panel.label(),
        "x",
        axis(AxisLimits.along(plot)),
        "y",
        axis(values),
        "remark",
        values.remark(),
        "curves",
        panel.curves().stream()
            .map(
                curve ->
                    Json.object(
                        "name",
                        curve.name(),
                        "style",
                        curve.style().name().toLowerCase(Locale.ROOT),
                        "x",
                        curve.x(),
                        "y",
                        curve.y(),
                        "error",
                        curve.error()))
            .toList());
  }

  private static Map<String, Object> axis(AxisLimits limits) {
    return Json.object(
        "low",
        limits.low(),
        "high",
        limits.high(),
        "logarithmic",
        limits.logarithmic(),
        "whole",
        limits.whole());
  }

  public String json() {
    return Json.text(document);
  }

  /** A whole page, which may load nothing, and run nothing but its own script. */
  public String html() {
    String style = resource("page.css");
    String script = resource("charts.js") + resource("page.js");
    String policy =
        "default-src 'none'; img-src data:; connect-src 'self'; style-src %s; script-src %s"
            .formatted(hash(style), hash(script));
    // With no "<" left in it, the JSON cannot end its element.
    return resource("page.html").formatted(policy, style, json().replace("<", "\\u003c"), script);
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String text) {
    try {
      return "'sha256-"
          + Base64.getEncoder()
              .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
          + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
