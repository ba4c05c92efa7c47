package schwirl.analysis.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.io.casefile.Case;
import schwirl.io.file.Json;
import schwirl.io.snapshot.SnapshotFiles;
import schwirl.io.snapshot.StoredSnapshot;

/**
 * Small pictures of a flow for a web page: a clip of frames for each quantity and view that it
 * holds.
 */
public final class Animation {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 380;
  private static final int MOST_FRAMES = 30;
  private static final int MOST_BORDERS = 2000;

  private record Frame(double time, Raster raster) {}

  private record Clip(Quantity quantity, PictureView view) {
    String key() {
      return quantity.key() + " " + view.name();
    }

    int width() {
      return view.pixels(0, WIDTH, HEIGHT);
    }

    int height() {
      return view.pixels(1, WIDTH, HEIGHT);
    }
  }

  private final Case setup;
  private final List<BlockBox> boxes;
  private final Map<Clip, List<Frame>> clips = new LinkedHashMap<>();

  private Animation(Case setup, List<BlockBox> boxes) {
    this.setup = setup;
    this.boxes = boxes;
  }

  /** All that can be shown, with the most telling first. */
  private List<Clip> choices() {
    return PictureView.of(setup.mesh()).reversed().stream()
        .flatMap(
            view ->
                (setup.dimension() == 1
                        ? Stream.of(Quantity.DENSITY, Quantity.PRESSURE, Quantity.MACH)
                        : setup.gas().viscous()
                            ? Stream.of(
                                Quantity.VORTICITY,
                                Quantity.PRESSURE,
                                Quantity.DENSITY,
                                Quantity.MACH)
                            : Stream.of(
                                Quantity.DENSITY,
                                Quantity.PRESSURE,
                                Quantity.MACH,
                                Quantity.VORTICITY))
                    .map(quantity -> new Clip(quantity, view)))
        .toList();
  }

  /**
   * One frame of the current state. Collective; whole on the root alone.
   *
   * @param choice such as "pressure near"; any other text gives the first
   */
  public static Animation ofState(FlowView flow, Case setup, String choice) {
    Animation animation = new Animation(setup, flow.domain().partition().boxes());
    Clip clip =
        animation.choices().stream()
            .filter(known -> known.key().equals(choice))
            .findFirst()
            .orElse(animation.choices().getFirst());
    animation.add(flow, List.of(clip));
    return animation;
  }

  /** The same with every clip, for a page that can ask for no more. */
  public static Animation ofLastState(FlowView flow, Case setup) {
    Animation animation = new Animation(setup, flow.domain().partition().boxes());
    animation.add(flow, animation.choices());
    return animation;
  }

  /** Every clip, from a run's snapshots or an even choice of them, less those that are damaged. */
  public static Animation ofSnapshots(SnapshotFiles files, Case setup, List<BlockBox> boxes) {
    Animation animation = new Animation(setup, boxes);
    files.atMost(MOST_FRAMES).forEach(snapshot -> animation.add(files, snapshot));
    return animation;
  }

  /** Adds the current state, if it is later than the last frame. Collective. */
  public void endWith(FlowView flow) {
    if (clips.values().stream().allMatch(frames -> frames.getLast().time < flow.time())) {
      add(flow, choices());
    }
  }

  public boolean isEmpty() {
    return clips.isEmpty();
  }

  private void add(Clip clip, Frame frame) {
    clips.computeIfAbsent(clip, _ -> new ArrayList<>()).add(frame);
  }

  private void add(FlowView flow, List<Clip> wanted) {
    for (Clip clip : wanted) {
      add(
          clip,
          new Frame(
              flow.time(),
              Raster.of(flow, clip.quantity, clip.view.bounds(), clip.width(), clip.height())));
    }
  }

  private void add(SnapshotFiles files, StoredSnapshot snapshot) {
    List<Clip> choices = choices();
    List<Raster> rasters =
        choices.stream()
            .map(clip -> Raster.blank(clip.view.bounds(), clip.width(), clip.height()))
            .toList();
    double[] time = {0};
    SnapshotFiles.Reader reader =
        file ->
            time[0] =
                new StoredSnapshot(List.of(file))
                    .read(
                        choices.stream().map(Clip::quantity).distinct().toList(),
                        choices.getFirst().view.bounds().from(2),
                        (quantity, slice) ->
                            IntStream.range(0, choices.size())
                                .filter(c -> choices.get(c).quantity == quantity)
                                .forEach(c -> rasters.get(c).fill(slice)));
    if (files.read(snapshot, reader)) {
      for (int c = 0; c < choices.size(); c++) {
        add(choices.get(c), new Frame(time[0], rasters.get(c)));
      }
    }
  }

  /** What the page's script takes. Any thread may call it. */
  public Map<String, Object> json() {
    Map<String, Object> drawn = new LinkedHashMap<>();
    clips.forEach((clip, frames) -> drawn.put(clip.key(), json(clip, frames)));
    return Json.object(
        "quantities",
        choices().stream().map(clip -> clip.quantity.key()).distinct().toList(),
        "views",
        choices().stream().map(clip -> clip.view.name()).distinct().toList(),
        "clips",
        drawn,
        "borders",
        boxes.stream()
            .map(setup.mesh()::bounds)
            .filter(choices().getFirst().view::cuts)
            .limit(MOST_BORDERS)
            .map(Animation::corners)
            .toList());
  }

  private static List<Double> corners(Bounds box) {
    return List.of(box.from(0), box.to(0), box.from(1), box.to(1));
  }

  /** Only its ends are used, as those of a chart. */
  private static Palette rangeOfProfiles(Clip clip, double[] values) {
    DoubleSummaryStatistics all =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    AxisLimits limits =
        AxisLimits.around(all.getMin(), all.getMax(), clip.quantity == Quantity.MACH ? 1 : 0);
    return new Palette(limits.low(), limits.high(), List.of());
  }

  /** One scale serves all frames. In 2D it is that of the later half, by when a start has faded. */
  private Map<String, Object> json(Clip clip, List<Frame> frames) {
    double[] values =
        frames.stream()
            .skip(setup.dimension() == 1 ? 0 : frames.size() / 2)
            .flatMapToDouble(frame -> frame.raster.sample())
            .toArray();
    Palette palette =
        setup.dimension() == 1
            ? rangeOfProfiles(clip, values)
            : Palette.fitting(values, clip.quantity == Quantity.VORTICITY);
    return Json.object(
        "label",
        Pictures.label(clip.quantity, setup.dimension()),
        "plane",
        setup.dimension() == 3 ? clip.view.plane() : "",
        "view",
        corners(clip.view.bounds()),
        "low",
        palette.low(),
        "high",
        palette.high(),
        "colours",
        palette.stops().stream()
            .map(colour -> "#%06x".formatted(colour.getRGB() & 0xffffff))
            .toList(),
        "frames",
        frames.stream()
            .map(
                frame ->
                    setup.dimension() == 1
                        ? Json.object(
                            "label",
                            Pictures.moment(setup, frame.time),
                            "x",
                            frame.raster.centres(),
                            "y",
                            frame.raster.values())
                        : Json.object(
                            "label",
                            Pictures.moment(setup, frame.time),
                            "image",
                            "data:image/png;base64,"
                                + Base64.getEncoder()
                                    .encodeToString(Pictures.png(palette.paint(frame.raster)))))
            .toList());
  }
}
