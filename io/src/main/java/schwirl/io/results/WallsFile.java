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
import schwirl.decomposition.diagnostics.WallFace;
import schwirl.io.casefile.Case;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** The file with the pressure, friction and heat flux at each face of a wall. */
public final class WallsFile {
  private WallsFile() {}

  /** The columns that hold numbers. They follow {@code wall} and {@code side}. */
  public static List<String> columns(int dimension) {
    Function<String, List<String>> vector =
        prefix ->
            IntStream.range(0, dimension).mapToObj(axis -> prefix + Side.axisName(axis)).toList();
    return Stream.of(
            vector.apply(""),
            List.of("area", "pressure"),
            vector.apply("shear_"),
            vector.apply("cf_"),
            List.of("heat_flux", "cp"))
        .flatMap(List::stream)
        .toList();
  }

  /** A face's numbers, in the order of the columns. */
  public static double[] numbers(WallFace face, Case setup) {
    Function<Point, DoubleStream> vector =
        point -> IntStream.range(0, setup.dimension()).mapToDouble(point::along);
    return Stream.of(
            vector.apply(face.at()),
            DoubleStream.of(face.area(), face.pressure()),
            vector.apply(face.shear()),
            vector.apply(face.shear()).map(shear -> shear / setup.forces().dynamicPressure()),
            DoubleStream.of(
                face.heatFlux(),
                (face.pressure() - setup.ambientPressure()) / setup.forces().dynamicPressure()))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  /** The name of a face's solid, or else of its side. */
  public static String name(WallFace face, Case setup) {
    return face.solid() == BoundaryFaces.NO_SOLID
        ? face.side().key()
        : setup.solids().get(face.solid()).name();
  }

  /** Replaces the file, or removes it if there are no faces. */
  public static void write(RunFolder folder, Case setup, List<WallFace> faces) throws IOException {
    if (faces.isEmpty()) {
      Files.deleteIfExists(folder.walls());
      return;
    }
    Disk.replace(
        folder.walls(),
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
          out.write("wall,side," + Csv.header(columns(setup.dimension())) + "\n");
          for (WallFace face : faces) {
            out.write(
                Csv.header(List.of(name(face, setup), face.side().key()))
                    + ","
                    + Csv.row(Arrays.stream(numbers(face, setup))));
          }
          out.flush();
        });
  }
}
