package schwirl.io.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.statistics.WallStatistics;
import schwirl.decomposition.diagnostics.surface.SurfaceElement;
import schwirl.io.casefile.Case;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** The file with the pressure, friction and heat flux at each face of a wall. */
public final class WallsFile {
  private WallsFile() {}

  /** The columns that hold numbers. They follow {@code wall} and {@code side}. */
  public static List<String> columns(int dimension) {
    Function<String, List<String>> vector = prefix -> vector(prefix, dimension);
    return Stream.of(
            vector.apply(""),
            List.of("area", "pressure"),
            vector.apply("shear_"),
            vector.apply("cf_"),
            List.of("heat_flux", "cp"),
            vector.apply("normal_"),
            dimension == 2 ? List.of("cf_along") : List.<String>of())
        .flatMap(List::stream)
        .toList();
  }

  /** The same, and then those of a case's statistics, if it has any. */
  public static List<String> columns(Case setup) {
    return Stream.concat(
            columns(setup.dimension()).stream(),
            meanColumns(setup.dimension()).stream().filter(_ -> setup.statistics().isPresent()))
        .toList();
  }

  /** The columns that statistics add. */
  public static List<String> meanColumns(int dimension) {
    return Stream.of(
            List.of("mean_cp", "rms_cp"),
            vector("mean_cf_", dimension),
            List.of("mean_heat_flux"),
            dimension == 2 ? List.of("mean_cf_along") : List.<String>of())
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> vector(String prefix, int dimension) {
    return IntStream.range(0, dimension).mapToObj(axis -> prefix + Side.axisName(axis)).toList();
  }

  /** A face's numbers, in the order of {@link #columns(Case)}. */
  public static double[] numbers(SurfaceElement face, Case setup, WallStatistics statistics) {
    DoubleStream plain = Arrays.stream(numbers(face, setup));
    if (setup.statistics().isEmpty()) {
      return plain.toArray();
    }
    SurfaceElement mean = statistics.mean(face);
    Point friction = frictionCoefficient(mean, setup);
    return Stream.of(
            plain,
            DoubleStream.of(
                pressureCoefficient(mean, setup), rmsCoefficient(face, setup, statistics)),
            IntStream.range(0, setup.dimension()).mapToDouble(friction::along),
            DoubleStream.of(mean.heatFlux()),
            DoubleStream.of(friction.dot(face.tangent()) + 0.0).filter(_ -> setup.dimension() == 2))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  static double rmsCoefficient(SurfaceElement face, Case setup, WallStatistics statistics) {
    return statistics.rmsPressure(face) / setup.forces().dynamicPressure();
  }

  /** A face's numbers, in the order of {@link #columns(int)}. */
  public static double[] numbers(SurfaceElement face, Case setup) {
    Function<Point, DoubleStream> vector =
        point -> IntStream.range(0, setup.dimension()).mapToDouble(point::along);
    return Stream.of(
            vector.apply(face.at()),
            DoubleStream.of(face.area(), face.pressure()),
            vector.apply(face.shear()),
            vector.apply(frictionCoefficient(face, setup)),
            DoubleStream.of(face.heatFlux(), pressureCoefficient(face, setup)),
            vector.apply(face.normal()),
            DoubleStream.of(frictionCoefficient(face, setup).dot(face.tangent()) + 0.0)
                .filter(_ -> setup.dimension() == 2))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  public static double pressureCoefficient(SurfaceElement face, Case setup) {
    return (face.pressure() - setup.ambientPressure()) / setup.forces().dynamicPressure();
  }

  public static Point frictionCoefficient(SurfaceElement face, Case setup) {
    return Point.of(axis -> face.shear().along(axis) / setup.forces().dynamicPressure());
  }

  /** Replaces the file, or removes it if there are no faces. */
  public static void write(
      RunFolder folder, Case setup, List<SurfaceElement> faces, WallStatistics statistics)
      throws IOException {
    if (faces.isEmpty()) {
      Files.deleteIfExists(folder.walls());
      return;
    }
    Disk.replace(
        folder.walls(),
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
          out.write("wall,side," + Csv.header(columns(setup)) + "\n");
          for (SurfaceElement face : faces) {
            out.write(
                Csv.header(List.of(face.name(setup.mesh().geometry()), face.side().key()))
                    + ","
                    + Csv.row(Arrays.stream(numbers(face, setup, statistics))));
          }
          out.flush();
        });
  }
}
