package schwirl.io.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.statistics.WallStatistics;
import schwirl.decomposition.diagnostics.surface.SurfaceElement;
import schwirl.decomposition.diagnostics.surface.SurfaceMesh;
import schwirl.io.casefile.Case;
import schwirl.io.file.Disk;
import schwirl.io.file.Hdf5;
import schwirl.io.file.RunFolder;
import schwirl.io.file.XdmfElements;
import schwirl.solver.grid.Point;

/**
 * The surfaces of the solids with their pressure and friction, for viewers: an HDF5 file and its
 * index in XDMF 2. A surface is made of lines in 2D, and of triangles in 3D.
 */
public final class BodiesFile {
  private static final int VERSION = 2;

  /** A field of the surface: a vector, or a number that is given as the first part of one. */
  private record Field(String name, int components, Function<SurfaceElement, Point> value) {
    static Field scalar(String name, ToDoubleFunction<SurfaceElement> value) {
      return new Field(name, 1, flux -> new Point(value.applyAsDouble(flux), 0, 0));
    }
  }

  private final RunFolder folder;
  private final Case setup;
  private final List<Field> fields;

  /** By the index of the solid. */
  private final Map<Integer, SurfaceMesh> surfaces;

  private BodiesFile(
      RunFolder folder, Case setup, List<SurfaceElement> fluxes, WallStatistics statistics) {
    this.folder = folder;
    this.setup = setup;
    fields =
        new ArrayList<>(
            List.of(
                Field.scalar("pressure", SurfaceElement::pressure),
                Field.scalar("cp", flux -> WallsFile.pressureCoefficient(flux, setup)),
                new Field("shear", 3, SurfaceElement::shear),
                new Field("cf", 3, flux -> WallsFile.frictionCoefficient(flux, setup)),
                Field.scalar("heat_flux", SurfaceElement::heatFlux),
                new Field("normal", 3, SurfaceElement::normal)));
    if (setup.statistics().isPresent()) {
      fields.addAll(
          List.of(
              Field.scalar(
                  "mean_cp", flux -> WallsFile.pressureCoefficient(statistics.mean(flux), setup)),
              Field.scalar("rms_cp", flux -> WallsFile.rmsCoefficient(flux, setup, statistics)),
              new Field(
                  "mean_cf",
                  3,
                  flux -> WallsFile.frictionCoefficient(statistics.mean(flux), setup)),
              Field.scalar("mean_heat_flux", flux -> statistics.mean(flux).heatFlux())));
    }
    surfaces = SurfaceMesh.bySolid(setup.mesh(), fluxes);
  }

  /** Replaces both files, if there is a surface to show. */
  public static void write(
      RunFolder folder,
      Case setup,
      double time,
      List<SurfaceElement> ofSolids,
      WallStatistics statistics)
      throws IOException {
    if (setup.dimension() > 1 && !ofSolids.isEmpty()) {
      new BodiesFile(folder, setup, ofSolids, statistics).write(time);
    }
  }

  private void write(double time) throws IOException {
    // No index may point into a file that is half written.
    Files.deleteIfExists(folder.bodyIndex());
    Hdf5.write(
        folder.bodies(),
        hdf -> {
          hdf.putAttribute("format", "schwirl-bodies");
          hdf.putAttribute("version", VERSION);
          hdf.putAttribute("time", time);
          surfaces.forEach((solid, surface) -> put(surface, hdf.putGroup(group(solid))));
        });
    StringBuilder xml =
        new StringBuilder(
            """
        <?xml version="1.0" encoding="UTF-8"?>
        <Xdmf Version="2.0">
        <Domain>
        <Grid Name="bodies" GridType="Collection" CollectionType="Spatial">
        """);
    surfaces.forEach((solid, surface) -> xml.append(grid(solid, surface)));
    Disk.replace(
        folder.bodyIndex(), xml.append("</Grid>\n</Domain>\n</Xdmf>\n").toString().getBytes(UTF_8));
  }

  private static String group(int solid) {
    return "solid-" + solid;
  }

  private void put(SurfaceMesh surface, WritableGroup group) {
    Hdf5.putVectors(group, "vertices", numbers(surface.vertices().stream(), 3), 3);
    group.putDataset("corners", surface.corners().toArray());
    for (Field field : fields) {
      double[] values = numbers(surface.owners().stream().map(field.value), field.components);
      if (field.components > 1) {
        Hdf5.putVectors(group, field.name, values, field.components);
      } else {
        group.putDataset(field.name, values);
      }
    }
  }

  private static double[] numbers(Stream<Point> vectors, int components) {
    return vectors
        .flatMapToDouble(vector -> IntStream.range(0, components).mapToDouble(vector::along))
        .toArray();
  }

  private String grid(int solid, SurfaceMesh surface) {
    String group = folder.bodies().getFileName() + ":/" + group(solid) + "/";
    int count = surface.owners().size();
    StringBuilder xml = new StringBuilder();
    xml.append(
        " <Grid Name=\"%s\" GridType=\"Uniform\">\n"
            .formatted(escaped(setup.solids().get(solid).name())));
    xml.append(
        "  <Topology TopologyType=\"%s\" NodesPerElement=\"%s\" NumberOfElements=\"%s\">%s</Topology>\n"
            .formatted(
                setup.dimension() == 2 ? "Polyline" : "Triangle",
                setup.dimension(),
                count,
                XdmfElements.integers(IntStream.of(count * setup.dimension()), group + "corners")));
    xml.append(
        "  <Geometry GeometryType=\"XYZ\">%s</Geometry>\n"
            .formatted(
                XdmfElements.doubles(
                    IntStream.of(surface.vertices().size(), 3),
                    group + Hdf5.byComponent("vertices"))));
    fields.forEach(
        field ->
            xml.append(
                XdmfElements.field(field.name, IntStream.of(count), field.components, group)));
    return xml.append(" </Grid>\n").toString();
  }

  private static String escaped(String name) {
    return name.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ");
  }
}
