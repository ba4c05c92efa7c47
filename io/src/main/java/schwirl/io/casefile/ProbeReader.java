package schwirl.io.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.decomposition.diagnostics.MeshPiece;
import schwirl.decomposition.diagnostics.Probe;
import schwirl.decomposition.geometry.Body;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.toml.CaseErrors;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.grid.Point;

/** Reads the probes, which must lie in the gas or on its surface. */
final class ProbeReader {
  private ProbeReader() {}

  static List<Probe> read(CaseErrors errors, Table root, int dimension, Optional<Mesh> mesh) {
    List<Table> tables = root.get("probe").tables();
    List<String> names = BlockReader.names(tables, "probe");
    List<Probe> probes = new ArrayList<>();
    for (int p = 0; p < tables.size(); p++) {
      Entry at = tables.get(p).get("at");
      String name = names.get(p);
      Optional<Point> given = errors.ifValid(() -> at.point(dimension, Range.ANY));
      if (given.isPresent()) {
        Point point = given.get();
        if (mesh.isPresent() && MeshPiece.at(mesh.get(), point).isEmpty()) {
          at.fault(
              "probe \"%s\" at %s is outside the fluid%s."
                  .formatted(
                      name, MessageFormats.place(point, dimension), remedy(point, mesh.get())));
        }
        probes.add(new Probe(name, point));
      }
    }
    return probes;
  }

  /** Refuses {@code time.settled} in a case that has neither a lift nor a probe to watch. */
  static void checkSettled(Table root, Table timeTable, Case.Time time, int dimension) {
    if (time.settled() > 0
        && root.get("probe").items().isEmpty()
        && (dimension == 1 || root.get("solid").items().isEmpty())) {
      timeTable
          .get("settled")
          .fault(
              "time.settled watches the lift of the solids, or else the first probe, and this case has neither. Add a [[probe]] where the flow oscillates.");
    }
  }

  private static String remedy(Point point, Mesh mesh) {
    for (Solid solid : mesh.geometry().solids()) {
      Body body = solid.body();
      if (body != null && body.contains(point)) {
        return ", inside solid \"%s\". Move it into the gas, or onto the surface"
            .formatted(solid.name());
      }
    }
    return ". Move it into a block, and out of any solid";
  }
}
