package schwirl.analysis.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import schwirl.analysis.figure.FieldChoice;
import schwirl.analysis.figure.FieldStyle;
import schwirl.analysis.figure.Figure;
import schwirl.analysis.figure.Palette;
import schwirl.analysis.section.PictureView;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Raster;
import schwirl.analysis.section.Section;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.io.casefile.Case;
import schwirl.io.file.Json;
import schwirl.io.snapshot.SnapshotFiles;
import schwirl.io.snapshot.StoredSnapshot;

/**
 * Small pictures of a flow for a web page: a clip of frames for each field and view that it holds.
 */
public final class Animation {
  private static final int MOST_FRAMES = 30;

  /** More frames than this are drawn small, or a report would be too large to send. */
  private static final int MOST_LARGE_FRAMES = 12;

  private static final int MOST_BORDERS = 2000;

  private record Frame(double time, PixelGrid.CellValues cells) {}

  private record Clip(FieldComponent field, PictureView view) {
    String key() {
      return field.key() + " " + view.key();
    }
  }

  private final PageViews views;
  private final Case setup;
  private final List<BlockBox> boxes;
  private final Map<Clip, List<Frame>> clips = new HashMap<>();

  /** Whether the page can ask the run for a clip that it lacks. */
  private boolean live;

  private Animation(PageViews views, List<BlockBox> boxes) {
    this.views = views;
    setup = views.setup();
    this.boxes = boxes;
  }

  /** All that can be shown, with the most telling first. */
  private List<Clip> choices() {
    List<FieldComponent> fields = FieldChoice.forPage(setup, views.section());
    return views.all().stream()
        .flatMap(view -> fields.stream().map(field -> new Clip(field, view)))
        .toList();
  }

  /**
   * One frame of the current state. Collective; whole on the root alone.
   *
   * @param choice such as "pressure near"; any other text gives the first
   */
  public static Animation ofState(FlowView flow, PageViews views, String choice) {
    Animation animation = new Animation(views, flow.domain().partition().boxes());
    Clip clip =
        animation.choices().stream()
            .filter(known -> known.key().equals(choice))
            .findFirst()
            .orElse(animation.choices().getFirst());
    animation.live = true;
    animation.add(flow, List.of(clip));
    return animation;
  }

  /** The same with every clip, for a page that can ask for no more. */
  public static Animation ofLastState(FlowView flow, PageViews views) {
    Animation animation = new Animation(views, flow.domain().partition().boxes());
    animation.add(flow, animation.choices());
    return animation;
  }

  /** Every clip, from a run's snapshots or an even choice of them, less those that are damaged. */
  public static Animation ofSnapshots(SnapshotFiles files, Case setup, List<BlockBox> boxes) {
    List<StoredSnapshot> snapshots = files.atMost(MOST_FRAMES);
    Animation animation =
        new Animation(
            snapshots.size() > MOST_LARGE_FRAMES ? PageViews.small(setup) : PageViews.large(setup),
            boxes);
    snapshots.forEach(snapshot -> animation.add(files, snapshot));
    return animation;
  }

  /** Adds the current state to each clip that has no frame as late. Collective. */
  public void endWith(FlowView flow) {
    add(
        flow,
        choices().stream()
            .filter(
                clip -> !clips.containsKey(clip) || clips.get(clip).getLast().time < flow.time())
            .toList());
  }

  public boolean isEmpty() {
    return clips.isEmpty();
  }

  /** The views of single bodies share the frames of one view, and keep the latest. */
  private void add(Clip clip, Frame frame) {
    List<Frame> frames = clips.computeIfAbsent(clip, _ -> new ArrayList<>());
    frames.add(frame);
    long bodies =
        views.all().stream().filter(view -> view.scope() == PictureView.Scope.BODY).count();
    if (clip.view.scope() == PictureView.Scope.BODY
        && (frames.size() - 1) * bodies >= MOST_FRAMES) {
      frames.removeFirst();
    }
  }

  private void add(FlowView flow, List<Clip> wanted) {
    for (Clip clip : wanted) {
      add(clip, new Frame(flow.time(), views.grid(clip.view).sample(flow, clip.field)));
    }
  }

  /** Adds to the clips of those fields that the snapshot holds. */
  private void add(SnapshotFiles files, StoredSnapshot snapshot) {
    List<Clip> choices = choices();
    Map<Clip, PixelGrid.CellValues> cells = new HashMap<>();
    BiConsumer<FieldComponent, StoredSnapshot.Slice> taker =
        (field, slice) -> {
          for (Clip clip : choices) {
            if (clip.field.equals(field)) {
              PixelGrid grid = views.grid(clip.view);
              grid.fill(slice, cells.computeIfAbsent(clip, _ -> grid.blank()));
            }
          }
        };
    List<FieldComponent> fields = choices.stream().map(Clip::field).distinct().toList();
    double[] time = {0};
    SnapshotFiles.Reader reader =
        file ->
            time[0] =
                new StoredSnapshot(List.of(file)).read(fields, views.section().slice(), taker);
    if (files.read(snapshot, reader)) {
      cells.forEach((clip, values) -> add(clip, new Frame(time[0], values)));
    }
  }

  /** What the page's script takes. Any thread may call it. */
  public Map<String, Object> json() {
    Map<String, Object> drawn = new LinkedHashMap<>();
    Map<String, Object> solids = new LinkedHashMap<>();
    for (Clip clip : choices()) {
      if (clips.containsKey(clip)) {
        drawn.put(clip.key(), json(clip, clips.get(clip)));
        solids.put(clip.view.key(), views.overlay(clip.view));
      }
    }
    List<Clip> offered =
        choices().stream().filter(clip -> live || clips.containsKey(clip)).toList();
    return Json.object(
        "quantities",
        offered.stream().map(clip -> clip.field.key()).distinct().toList(),
        "views",
        offered.stream().map(clip -> clip.view.key()).distinct().toList(),
        "clips",
        drawn,
        "solids",
        solids,
        "borders",
        boxes.stream()
            .map(setup.mesh()::bounds)
            .filter(views.section()::passesThrough)
            .limit(MOST_BORDERS)
            .map(box -> corners(views.section().slice().local(box)))
            .toList());
  }

  /** The same of a figure, as a clip of one frame under its title. */
  public static Map<String, Object> json(Figure figure) {
    return json(
        figure.label(),
        figure.grid(),
        figure.palette(),
        List.of(Json.object("label", figure.title(), "image", PageViews.address(figure.image()))));
  }

  private static List<Double> corners(Bounds box) {
    return List.of(box.from(0), box.to(0), box.from(1), box.to(1));
  }

  /** Only its ends are used, as those of a chart. */
  private static Palette rangeOfProfiles(Clip clip, double[] values) {
    DoubleSummaryStatistics all =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    AxisLimits limits =
        all.getCount() == 0
            ? AxisLimits.around(0, 1, 0)
            : AxisLimits.around(
                all.getMin(), all.getMax(), clip.field.quantity() == Quantity.MACH ? 1 : 0);
    return new Palette(limits.low(), limits.high(), List.of());
  }

  /** One scale serves all frames. In 2D it is that of the later half, by when a start has faded. */
  private Map<String, Object> json(Clip clip, List<Frame> frames) {
    PixelGrid grid = views.grid(clip.view);
    double[] values =
        frames.stream()
            .skip(setup.dimension() == 1 ? 0 : frames.size() / 2)
            .flatMapToDouble(frame -> grid.raster(frame.cells).sample())
            .toArray();
    Palette palette =
        setup.dimension() == 1
            ? rangeOfProfiles(clip, values)
            : FieldStyle.palette(clip.field, values);
    return json(
        FieldStyle.label(clip.field, setup.dimension()),
        grid,
        palette,
        frames.stream().map(frame -> json(clip, frame, palette)).toList());
  }

  private static Map<String, Object> json(
      String label, PixelGrid grid, Palette palette, List<Map<String, Object>> frames) {
    Section section = grid.section();
    return Json.object(
        "label",
        label,
        "plane",
        section.plane(),
        "axes",
        List.of(section.slice().name(0), section.slice().name(1)),
        "view",
        corners(grid.view()),
        "low",
        palette.low(),
        "high",
        palette.high(),
        "colours",
        palette.stops().stream()
            .map(colour -> "#%06x".formatted(colour.getRGB() & 0xffffff))
            .toList(),
        "frames",
        frames);
  }

  private Map<String, Object> json(Clip clip, Frame frame, Palette palette) {
    PixelGrid grid = views.grid(clip.view);
    Raster raster = grid.raster(frame.cells);
    String label = Pictures.moment(setup, frame.time);
    return setup.dimension() == 1
        ? Json.object("label", label, "x", raster.centres(), "y", raster.values())
        : Json.object(
            "label",
            label,
            "image",
            PageViews.address(FieldStyle.frame(clip.field, grid, raster, palette)));
  }
}
