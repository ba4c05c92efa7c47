package schwirl.io.cgns;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.connection.FaceConnection;
import schwirl.io.cgns.CgnsNode.Data;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/** What lies beyond the faces of each structured zone: boundaries, or other zones. */
final class ZoneFaces {
  /** Of a cell's width. */
  private static final double ROUNDING = 1e-6;

  /**
   * Along one axis: an own grid line, the other block's cell that holds it, and its place there
   * from 0 to 1.
   */
  private record Donor(int vertex, int cell, double place) {}

  private final Mesh mesh;
  private final Map<BlockBox, String> zoneNames;
  private final Families families;
  private final List<FaceConnection> seams;

  /** Each of the mesh's regions is a zone. */
  ZoneFaces(Mesh mesh, Map<BlockBox, String> zoneNames, Families families) {
    this.mesh = mesh;
    this.zoneNames = zoneNames;
    this.families = families;
    seams = mesh.seams().stream().flatMap(seam -> Stream.of(seam, seam.reversed())).toList();
  }

  /** A zone's {@code ZoneBC} and {@code ZoneGridConnectivity}, unless they would be empty. */
  List<CgnsNode> of(BlockBox zone) {
    return Stream.of(
            CgnsNode.group("ZoneBC").with(boundaries(zone)),
            CgnsNode.group("ZoneGridConnectivity").with(connections(zone)))
        .filter(node -> !node.children().isEmpty())
        .toList();
  }

  /** ParaView shows only those boundaries that leave their type to a family. */
  private List<CgnsNode> boundaries(BlockBox zone) {
    NodeNames names = new NodeNames();
    List<CgnsNode> nodes = new ArrayList<>();
    for (BoundaryFaces faces : mesh.surfaces(zone)) {
      String family = families.of(faces);
      nodes.add(
          CgnsNode.of(names.next(family), "BC_t", Data.text("FamilySpecified"))
              .with(
                  range("PointRange", new BlockBox(zone.block(), faces.cells()), faces.side()),
                  CgnsNode.word("FamilyName", family)));
    }
    return nodes;
  }

  private List<CgnsNode> connections(BlockBox zone) {
    NodeNames names = new NodeNames();
    List<CgnsNode> nodes = new ArrayList<>();
    for (Side side : Side.all(mesh.dimension())) {
      for (FaceConnection connection : mesh.matchingConnections(zone, side)) {
        nodes.add(oneToOne(names.next(side.key()), connection));
      }
    }
    for (FaceConnection seam : seams) {
      if (mesh.regionAround(seam.own()).equals(zone)) {
        abutting(names.next(seam.side().key()), seam).ifPresent(nodes::add);
      }
    }
    return nodes;
  }

  private CgnsNode oneToOne(String name, FaceConnection connection) {
    return start(name, "GridConnectivity1to1_t", connection)
        .with(
            range("PointRange", connection.own(), connection.side()),
            range("PointRangeDonor", connection.other(), connection.side().opposite()),
            CgnsNode.of(
                "Transform",
                "\"int[IndexDimension]\"",
                Data.integers(IntStream.rangeClosed(1, mesh.dimension()))));
  }

  /**
   * Each own vertex on a seam, with its cell in the other zone and its place in that; empty if
   * there is none.
   */
  private Optional<CgnsNode> abutting(String name, FaceConnection seam) {
    Box ownZone = mesh.regionAround(seam.own()).cells();
    Box otherZone = mesh.regionAround(seam.other()).cells();
    List<List<Donor>> donors = IntStream.range(0, 3).mapToObj(axis -> donors(seam, axis)).toList();
    IntStream.Builder vertices = IntStream.builder();
    IntStream.Builder cells = IntStream.builder();
    DoubleStream.Builder places = DoubleStream.builder();
    Box all = Box.sized(donors.get(0).size(), donors.get(1).size(), donors.get(2).size());
    all.forEach(
        (i, j, k) -> {
          for (int axis = 0; axis < mesh.dimension(); axis++) {
            Donor donor = donors.get(axis).get(axis == 0 ? i : axis == 1 ? j : k);
            vertices.add(donor.vertex - ownZone.low(axis) + 1);
            cells.add(donor.cell - otherZone.low(axis) + 1);
            places.add(donor.place);
          }
        });
    if (all.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        start(name, "GridConnectivity_t", seam)
            .with(
                CgnsNode.word("GridConnectivityType", "Abutting"),
                CgnsNode.of(
                    "PointList",
                    "IndexArray_t",
                    Data.integers(vertices.build()).inColumnsOf(mesh.dimension())),
                CgnsNode.of(
                    "CellListDonor",
                    "IndexArray_t",
                    Data.integers(cells.build()).inColumnsOf(mesh.dimension())),
                CgnsNode.array(
                    "InterpolantsDonor",
                    Data.doubles(places.build()).inColumnsOf(mesh.dimension()))));
  }

  /** For the own grid lines along one axis that meet the other layer. */
  private List<Donor> donors(FaceConnection seam, int axis) {
    Box own = seam.own().cells();
    Box other = seam.other().cells();
    if (axis == seam.side().axis() || axis >= mesh.dimension()) {
      return List.of(
          new Donor(own.face(seam.side()), other.low(axis), seam.side().sign() > 0 ? 0 : 1));
    }
    AxisGrid theirs = mesh.block(seam.other()).along(axis);
    List<Donor> donors = new ArrayList<>();
    for (int line = own.low(axis); line <= own.high(axis); line++) {
      double at = mesh.block(seam.own()).along(axis).face(line);
      int cell = Math.clamp(theirs.cellAt(at), other.low(axis), other.high(axis) - 1);
      double place = (at - theirs.face(cell)) / theirs.width(cell);
      if (Math.abs(place - 0.5) < 0.5 + ROUNDING) {
        donors.add(new Donor(line, cell, Math.clamp(place, 0, 1)));
      }
    }
    return donors;
  }

  /** What both kinds of connection have: the other zone, and any period. */
  private CgnsNode start(String name, String label, FaceConnection connection) {
    return CgnsNode.of(
            name,
            label,
            Data.text(requireNonNull(zoneNames.get(mesh.regionAround(connection.other())))))
        .with(periodicity(connection));
  }

  private List<CgnsNode> periodicity(FaceConnection connection) {
    int normal = connection.side().axis();
    Bounds own = mesh.bounds(connection.own());
    Bounds other = mesh.bounds(connection.other());
    if (connection.side().sign() * (other.middle(normal) - own.middle(normal)) > 0) {
      return List.of();
    }
    double shift = -connection.side().sign() * mesh.geometry().bounds().length(normal);
    Data zero = Data.floats(axes().mapToDouble(_ -> 0));
    return List.of(
        CgnsNode.group("GridConnectivityProperty")
            .with(
                CgnsNode.group("Periodic")
                    .with(
                        CgnsNode.array("RotationCenter", zero),
                        CgnsNode.array("RotationAngle", zero),
                        CgnsNode.array(
                            "Translation",
                            Data.floats(axes().mapToDouble(axis -> axis == normal ? shift : 0))))));
  }

  /** The vertices on one side of some cells, counted from 1 in their zone. */
  private CgnsNode range(String name, BlockBox cells, Side side) {
    Box face = cells.cells().relativeTo(mesh.regionAround(cells).cells()).layers(side, 0);
    return CgnsNode.of(
        name,
        "IndexRange_t",
        Data.integers(
                IntStream.concat(axes().map(face::low), axes().map(face::high))
                    .map(index -> index + 1))
            .inColumnsOf(mesh.dimension()));
  }

  private IntStream axes() {
    return IntStream.range(0, mesh.dimension());
  }
}
