package schwirl.io.cgns;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Communicator;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.cgns.CgnsNode.Data;
import schwirl.io.file.CollectiveIo;
import schwirl.solver.grid.Box;
import schwirl.solver.physics.Gas;

/**
 * Writes a state as CGNS. The first base has a structured zone for each rectangle of gas, whatever
 * the partition, and a second has the surfaces of the solids.
 */
public final class CgnsExport {
  /** The oldest version of the standard that common readers still take. */
  private static final double STANDARD = 3.4;

  /** Of what Schwirl puts in the tree. */
  private static final int VERSION = 1;

  /** The names of the nodes beside the zones and families of a base. */
  private static final String[] RESERVED = {
    "DataClass", "Case", "Format", "FlowEquationSet", "SimulationType", "BaseIterativeData"
  };

  private final Case setup;
  private final FlowView flow;
  private final Map<String, FieldComponent> fields = new LinkedHashMap<>();
  private final ZoneArrays arrays;

  private CgnsExport(Case setup, FlowView flow, List<FieldComponent> extra) {
    this.setup = setup;
    this.flow = flow;
    Stream.concat(standardFields(), extra.stream())
        .forEach(field -> fields.put(Quantities.nameOf(field, setup.dimension()), field));
    arrays = new ZoneArrays(flow.domain(), FieldSamplers.of(flow, List.copyOf(fields.values())));
  }

  /**
   * Replaces a file. Collective.
   *
   * @param extra the fields beyond those of the run's snapshots
   */
  public static void write(Path file, Case setup, FlowView flow, List<FieldComponent> extra)
      throws IOException, InputException {
    List<CgnsNode> tree = new CgnsExport(setup, flow, extra).tree();
    Communicator communicator = flow.domain().communicator();
    new CollectiveIo(communicator)
        .each(
            () ->
                CollectiveStream.replace(
                    file, communicator.isRoot(), out -> CgnsHdf5.write(tree, out)));
  }

  private Stream<FieldComponent> standardFields() {
    int dimension = setup.dimension();
    return Stream.concat(Quantity.STANDARD.stream(), setup.output().extraFields().stream())
        .flatMap(
            quantity ->
                quantity.components(dimension) == 1
                    ? Stream.of(FieldComponent.of(quantity))
                    : IntStream.range(0, Math.min(dimension, quantity.components(dimension)))
                        .mapToObj(axis -> new FieldComponent(quantity.key(), quantity, axis)));
  }

  static CgnsNode cellSolution(List<CgnsNode> fields) {
    return CgnsNode.group("FlowSolution")
        .with(CgnsNode.word("GridLocation", "CellCenter"))
        .with(fields);
  }

  private List<CgnsNode> tree() {
    List<CgnsNode> nodes = new ArrayList<>();
    nodes.add(
        CgnsNode.of(
            "CGNSLibraryVersion", "CGNSLibraryVersion_t", Data.floats(DoubleStream.of(STANDARD))));
    nodes.add(
        base("Flow", setup.dimension())
            .with(
                CgnsNode.of("Format", "Descriptor_t", Data.text("schwirl-cgns " + VERSION)),
                CgnsNode.of("Case", "Descriptor_t", Data.text(setup.text())),
                equations())
            .with(zonesAndFamilies()));
    List<CgnsNode> surfaces = SurfaceZones.of(setup, flow, new NodeNames(RESERVED));
    if (!surfaces.isEmpty()) {
      nodes.add(base("Solids", setup.dimension() - 1).with(surfaces));
    }
    return nodes;
  }

  private CgnsNode base(String name, int cellDimension) {
    // A case has any consistent units, and does not say which.
    CgnsNode base =
        CgnsNode.of(
                name, "CGNSBase_t", Data.integers(IntStream.of(cellDimension, setup.dimension())))
            .with(CgnsNode.word("DataClass", "NormalizedByUnknownDimensional"));
    return setup.time().steady()
        ? base.with(CgnsNode.word("SimulationType", "NonTimeAccurate"))
        : base.with(
            CgnsNode.word("SimulationType", "TimeAccurate"),
            CgnsNode.of("BaseIterativeData", "BaseIterativeData_t", Data.integers(IntStream.of(1)))
                .with(Quantities.number("TimeValues", flow.time())));
  }

  private CgnsNode equations() {
    Gas gas = setup.gas();
    CgnsNode equations =
        CgnsNode.group("FlowEquationSet")
            .with(
                CgnsNode.of(
                    "EquationDimension", "\"int\"", Data.integers(IntStream.of(setup.dimension()))),
                CgnsNode.word("GoverningEquations", gas.viscous() ? "NSLaminar" : "Euler"),
                CgnsNode.word("GasModel", "CaloricallyPerfect")
                    .with(
                        Quantities.number("SpecificHeatRatio", gas.gamma()),
                        Quantities.number("IdealGasConstant", gas.gasConstant())));
    return gas.viscous()
        ? equations.with(
            CgnsNode.word("ViscosityModel", gas.law() == null ? "Constant" : "SutherlandLaw")
                .with(Quantities.number("ViscosityMolecularReference", gas.viscosity())),
            CgnsNode.word("ThermalConductivityModel", "ConstantPrandtl")
                .with(Quantities.number("Prandtl", gas.prandtl())))
        : equations;
  }

  private List<CgnsNode> zonesAndFamilies() {
    Mesh mesh = setup.mesh();
    NodeNames names = new NodeNames(RESERVED);
    Map<BlockBox, String> zones = new LinkedHashMap<>();
    mesh.regions().forEach(region -> zones.put(region, names.next(mesh.block(region).name())));
    Families families = new Families(mesh.geometry(), names);
    ZoneFaces faces = new ZoneFaces(mesh, zones, families);
    List<CgnsNode> nodes = new ArrayList<>();
    zones.forEach((region, name) -> nodes.add(zone(name, region).with(faces.of(region))));
    nodes.addAll(families.nodes());
    return nodes;
  }

  private CgnsNode zone(String name, BlockBox region) {
    List<CgnsNode> values = new ArrayList<>();
    fields.forEach((key, field) -> values.add(Quantities.array(key, arrays.field(region, field))));
    if (!setup.mesh().cuts().isEmpty()) {
      values.add(Quantities.array("volume_fraction", arrays.volumeFraction(region)));
    }
    Box cells = region.cells();
    // The counts of vertices, of cells, and of the boundary vertices that only unstructured zones
    // have.
    IntStream sizes =
        Stream.of(
                axes().map(axis -> cells.size(axis) + 1),
                axes().map(cells::size),
                axes().map(_ -> 0))
            .flatMapToInt(counts -> counts);
    return CgnsNode.of(name, "Zone_t", Data.integers(sizes).inColumnsOf(setup.dimension()))
        .with(
            CgnsNode.word("ZoneType", "Structured"),
            CgnsNode.group("GridCoordinates")
                .with(
                    axes()
                        .mapToObj(
                            axis ->
                                Quantities.array(
                                    Quantities.along("Coordinate", axis),
                                    arrays.coordinate(region, axis)))
                        .toList()),
            cellSolution(values));
  }

  private IntStream axes() {
    return IntStream.range(0, setup.dimension());
  }
}
