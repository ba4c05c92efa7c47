package schwirl.analysis.verify;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.Line;
import schwirl.decomposition.diagnostics.MeshPiece;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.FieldSampler;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.diagnostics.statistics.WallStatistics;
import schwirl.decomposition.diagnostics.surface.BoundaryFlow;
import schwirl.decomposition.diagnostics.surface.SurfaceElement;
import schwirl.decomposition.diagnostics.surface.SurfaceElements;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.Spelling;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.Expectation;
import schwirl.io.file.FlatJson;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;
import schwirl.io.results.WallsFile;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** A run's files and its last state, on one rank, from which expectations take their samples. */
public record RunResults(RunFolder folder, Case setup, FlowView flow) {
  /** That of the last state. */
  public double time() {
    return flow.time();
  }

  /** What an expectation names that a case does not have. */
  public static Optional<String> fault(Expectation expected, Case setup) {
    return fault(expected.subject(), setup)
        .or(() -> expected.less().flatMap(less -> fault(less, setup)));
  }

  private static Optional<String> fault(Expectation.Subject subject, Case setup) {
    return switch (subject) {
      case Expectation.InSummary _ -> Optional.empty();
      case Expectation.InHistory(String column) ->
          unknown("history column", column, History.columns(setup));
      case Expectation.OnWalls(String column, String wall) ->
          Optional.of(column + " needs a [statistics] table in the case.")
              .filter(
                  _ ->
                      setup.statistics().isEmpty()
                          && WallsFile.meanColumns(setup.dimension()).contains(column))
              .or(() -> unknown("column of the walls", column, WallsFile.columns(setup)))
              .or(
                  () ->
                      wall.isEmpty()
                          ? Optional.empty()
                          : unknown("wall", wall, BoundaryFlow.names(setup.mesh().geometry())));
      case Expectation.InField field ->
          setup
              .lackOf(field.field().quantity())
              .map(lack -> lack + ".")
              .or(() -> misplaced(field, setup));
    };
  }

  private static Optional<String> unknown(String kind, String name, List<String> known) {
    return Optional.of(
            "there is no %s \"%s\". %s".formatted(kind, name, Spelling.hint(name, known)))
        .filter(_ -> !known.contains(name));
  }

  private static Optional<String> misplaced(Expectation.InField field, Case setup) {
    if (field.points().stream().anyMatch(point -> point.size() != setup.dimension())) {
      return Optional.of(
          "a point needs %s, one for each axis."
              .formatted(MessageFormats.count(setup.dimension(), "number")));
    }
    return Optional.of(
            "this place is outside the fluid. Move it into a block, and out of any solid.")
        .filter(_ -> !field.points().isEmpty() && points(field, setup.mesh()).isEmpty());
  }

  private static Line line(Expectation.InField field) {
    Function<List<Double>, Point> point =
        given -> Point.of(axis -> axis < given.size() ? given.get(axis) : 0);
    return new Line(point.apply(field.points().getFirst()), point.apply(field.points().getLast()));
  }

  private static List<Point> points(Expectation.InField field, Mesh mesh) {
    Line line = line(field);
    return field.points().size() > 1
        ? line.points(mesh)
        : MeshPiece.at(mesh, line.from()).map(_ -> line.from()).stream().toList();
  }

  /** The samples that an expectation is about. */
  public Series series(Expectation expected) throws IOException {
    Series all = series(expected.subject());
    if (expected.less().isPresent()) {
      all = all.minus(series(expected.less().get()));
    }
    Bounds space = expected.space();
    return all.where(
            sample ->
                expected.since() <= sample.time()
                    && sample.time() <= expected.until()
                    && holds(space, sample.at()))
        .under(expected.formulas());
  }

  private Series series(Expectation.Subject subject) throws IOException {
    return switch (subject) {
      case Expectation.InSummary(String key) -> summary(key);
      case Expectation.InHistory(String column) -> history(column);
      case Expectation.OnWalls walls -> walls(walls);
      case Expectation.InField field ->
          field.points().isEmpty() ? cells(field.field()) : onLine(field);
    };
  }

  private static boolean holds(Bounds space, Point point) {
    for (int axis = 0; axis < 3; axis++) {
      if (point.along(axis) < space.from(axis) || point.along(axis) > space.to(axis)) {
        return false;
      }
    }
    return true;
  }

  private Series summary(String key) throws IOException {
    return Series.sorted(
        "t",
        key,
        List.of(
            new Series.Sample(
                new Point(0, 0, 0),
                time(),
                time(),
                1,
                FlatJson.read(folder.summary()).number(key))));
  }

  private Series history(String column) throws IOException {
    List<double[]> columns =
        History.rows(setup, List.of("time", column))
            .read(folder.history(), Double.NEGATIVE_INFINITY);
    return Series.overTime(column, columns.getFirst(), columns.getLast()).weighedByLength();
  }

  private Series walls(Expectation.OnWalls walls) {
    List<SurfaceElement> faces =
        SurfaceElements.ofWalls(flow).stream()
            .filter(
                face ->
                    walls.wall().isEmpty()
                        || face.name(setup.mesh().geometry()).equals(walls.wall()))
            .toList();
    int axis =
        IntStream.range(0, setup.dimension())
            .filter(along -> faces.stream().anyMatch(face -> face.side().axis() != along))
            .findFirst()
            .orElse(0);
    int column = WallsFile.columns(setup).indexOf(walls.column());
    WallStatistics statistics = new WallStatistics(flow);
    return Series.sorted(
        Side.axisName(axis),
        walls.column(),
        faces.stream()
            .map(
                face ->
                    new Series.Sample(
                        face.at(),
                        time(),
                        face.at().along(axis),
                        face.area(),
                        WallsFile.numbers(face, setup, statistics)[column]))
            .toList());
  }

  private Series cells(FieldComponent scalar) {
    FieldSamplers samplers = FieldSamplers.of(flow, List.of(scalar));
    List<Series.Sample> samples = new ArrayList<>();
    for (int s = 0; s < flow.domain().subdomains().size(); s++) {
      FieldSampler sampler = samplers.in(s);
      flow.domain()
          .subdomains()
          .get(s)
          .forEachGas(
              (i, j, k, _, index, volume, centroid) -> {
                sampler.moveTo(i, j, k, index);
                samples.add(
                    new Series.Sample(
                        centroid, time(), centroid.x(), volume, sampler.value(scalar)));
              });
    }
    return Series.sorted("x", scalar.key(), samples);
  }

  private Series onLine(Expectation.InField field) {
    List<Point> points = points(field, setup.mesh());
    List<FieldComponent> scalars = List.of(field.field());
    double[] values = FieldSamplers.of(flow, scalars).at(points, scalars);
    int axis = line(field).mainAxis();
    return Series.sorted(
            Side.axisName(axis),
            field.field().key(),
            IntStream.range(0, values.length)
                .mapToObj(
                    n ->
                        new Series.Sample(
                            points.get(n), time(), points.get(n).along(axis), 1, values[n]))
                .toList())
        .weighedByLength();
  }
}
