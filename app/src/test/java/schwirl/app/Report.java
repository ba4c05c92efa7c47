package schwirl.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import schwirl.app.launch.InProcess;

/** What a run's report holds, read without a browser. */
public record Report(JsonNode page) {
  /** An image, with the clip that gives its view and its colour bar. */
  public record Picture(JsonNode json, BufferedImage image) {
    private static final int SHADES = 500;

    private int pixel(double x, double y) {
      JsonNode view = json.get("view");
      double across =
          (x - view.get(0).asDouble()) / (view.get(1).asDouble() - view.get(0).asDouble());
      double down =
          (view.get(3).asDouble() - y) / (view.get(3).asDouble() - view.get(2).asDouble());
      return image.getRGB((int) (across * image.getWidth()), (int) (down * image.getHeight()));
    }

    public boolean isOpaque(double x, double y) {
      return pixel(x, y) >>> 24 == 255;
    }

    /** As a reader finds it: by the place on the colour bar that has the nearest colour. */
    public double valueAt(double x, double y) {
      float[] seen = new Color(pixel(x, y)).getRGBColorComponents(null);
      List<float[]> stops = new ArrayList<>();
      json.get("colours")
          .forEach(stop -> stops.add(Color.decode(stop.asText()).getRGBColorComponents(null)));
      double nearest = Double.POSITIVE_INFINITY;
      double share = 0;
      for (int shade = 0; shade < SHADES; shade++) {
        double place = (shade + 0.5) / SHADES * (stops.size() - 1);
        float[] from = stops.get((int) place);
        float[] to = stops.get((int) place + 1);
        double miss = 0;
        for (int part = 0; part < 3; part++) {
          miss += Math.abs(from[part] + (to[part] - from[part]) * (place % 1) - seen[part]);
        }
        if (miss < nearest) {
          nearest = miss;
          share = (shade + 0.5) / SHADES;
        }
      }
      return json.get("low").asDouble() * (1 - share) + json.get("high").asDouble() * share;
    }
  }

  /** Writes the report, and reads it. */
  public static Report of(Path run) throws IOException {
    InProcess.run("report", run).exits(0);
    return new Report(
        new ObjectMapper()
            .readTree(Runs.read(run.resolve("report.html")).split("application/json\">", 2)[1]));
  }

  private static BufferedImage image(JsonNode address) {
    try {
      return ImageIO.read(
          new ByteArrayInputStream(Base64.getDecoder().decode(address.asText().split(",", 2)[1])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Picture lastFrame(JsonNode clip) {
    JsonNode frames = clip.get("frames");
    return new Picture(clip, image(frames.get(frames.size() - 1).get("image")));
  }

  /** The last frame of one such as "pressure near". */
  public Picture clip(String key) {
    return lastFrame(page.at("/field/clips/" + key));
  }

  /** What is laid over the frames of a view. */
  public Picture solids(String view) {
    return new Picture(
        page.at("/field/clips/pressure " + view), image(page.at("/field/solids/" + view)));
  }

  public JsonNode section(String heading) {
    for (JsonNode section : page.get("sections")) {
      if (section.get("heading").asText().equals(heading)) {
        return section;
      }
    }
    throw new AssertionError("no section " + heading + " in " + page.findValuesAsText("heading"));
  }

  public List<Picture> figures(String heading) {
    List<Picture> figures = new ArrayList<>();
    section(heading).get("fields").forEach(clip -> figures.add(lastFrame(clip)));
    return figures;
  }

  /** A cell of a section's table, in the first row that starts with some names. */
  public String cell(String heading, String column, String... names) {
    List<String> head = texts(section(heading).get("head"));
    for (JsonNode row : section(heading).get("rows")) {
      if (texts(row).subList(0, names.length).equals(List.of(names))) {
        return row.get(head.indexOf(column)).asText();
      }
    }
    throw new AssertionError("no row " + List.of(names));
  }

  private static List<String> texts(JsonNode list) {
    List<String> texts = new ArrayList<>();
    list.forEach(item -> texts.add(item.asText()));
    return texts;
  }
}
