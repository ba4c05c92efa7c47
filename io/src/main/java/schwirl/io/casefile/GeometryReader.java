package schwirl.io.casefile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import schwirl.decomposition.cut.cutter.CutCache;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.Body;
import schwirl.decomposition.geometry.BoundaryPatch;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Geometry;
import schwirl.decomposition.geometry.GeometryException;
import schwirl.decomposition.geometry.Placement;
import schwirl.decomposition.geometry.Shape;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.cut.Pocket;
import schwirl.decomposition.partition.BlockInterface;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.refine.MeshRefinement;
import schwirl.io.casefile.toml.CaseErrors;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** Reads blocks, solids, boundaries and patches, and joins them into a mesh. */
final class GeometryReader {
  /** The largest ratio of cells at an interface that gets no warning. */
  private static final int STEEPEST = 8;

  private static final int POCKETS_SHOWN = 5;

  private final CaseErrors errors;
  private final int dimension;
  private final List<Table> blockTables;
  private final List<Table> solidTables;
  private final List<Table> patchTables;
  private final Table boundary;
  private final BoundaryReader conditions;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Solid> solids = new ArrayList<>();
  private final List<BoundaryPatch> patches = new ArrayList<>();
  private final Map<Side, BoundaryCondition> sides = new EnumMap<>(Side.class);
  private final Set<Integer> periodicAxes = new TreeSet<>();

  /** Whether every position was read. A fault in a condition still leaves the shapes to check. */
  private boolean placed = true;

  GeometryReader(
      CaseErrors errors,
      Table root,
      List<Table> blockTables,
      StateReader states,
      SolidReader solidReader,
      MeshRefinement refinement,
      boolean steady) {
    this.errors = errors;
    this.blockTables = blockTables;
    dimension = states.dimension();
    solidTables = root.get("solid").tables();
    patchTables = root.get("patch").tables();
    boundary = root.get("boundary").table();
    List<Block> written =
        place(() -> BlockReader.read(root.get("block"), blockTables, dimension)).orElse(List.of());
    refinement.of(written).ifPresentOrElse(blocks::addAll, () -> placed = false);
    Point origin = new Point(0, 0, 0);
    conditions =
        new BoundaryReader(
            steady,
            states,
            blocks.stream()
                .map(Block::bounds)
                .reduce(Bounds::hull)
                .orElse(new Bounds(origin, origin)));
    readSides();
    readSolids(solidReader);
    if (placed) {
      solids.forEach(solid -> refinement.checkEdges(written, solid));
    }
    patchTables.forEach(this::readPatch);
  }

  private <T> Optional<T> place(Supplier<T> reading) {
    Optional<T> read = errors.ifValid(reading);
    placed &= read.isPresent();
    return read;
  }

  private void readSides() {
    Set<Side> periodic = EnumSet.noneOf(Side.class);
    Set<Side> faulty = EnumSet.noneOf(Side.class);
    for (Side side : Side.all(dimension)) {
      Entry entry = boundary.get(side.key());
      Table keys = BoundaryReader.keysOf(entry);
      if (BoundaryReader.isPeriodic(entry, keys)) {
        periodic.add(side);
      } else if (entry.given()) {
        Optional<BoundaryCondition> read =
            errors.ifValid(() -> conditions.read(entry, keys, side.axis()));
        sides.put(side, read.orElseGet(BoundaryCondition.Slip::new));
        if (read.isEmpty()) {
          faulty.add(side);
        }
      } else if (!placed) {
        entry.expected("a condition such as \"wall\"");
      }
    }
    for (Side side : periodic) {
      if (periodic.contains(side.opposite())) {
        periodicAxes.add(side.axis());
      } else if (faulty.contains(side.opposite())) {
        // Its partner may be a misspelt "periodic", which has been reported.
        sides.put(side, new BoundaryCondition.Slip());
      } else {
        boundary
            .get(side.key())
            .fault(
                "%s is periodic, but %s is not. Make both periodic, or neither."
                    .formatted(side.key(), side.opposite().key()));
        sides.put(side, new BoundaryCondition.Slip());
      }
    }
  }

  private void readSolids(SolidReader reader) {
    List<String> names = BlockReader.names(solidTables, "solid");
    for (int s = 0; s < names.size(); s++) {
      Table table = solidTables.get(s);
      String name = names.get(s);
      Entry surface = table.get("surface");
      BoundaryCondition condition =
          surface.given()
              ? conditions.read(surface, BoundaryReader.keysOf(surface), -1)
              : conditions.plainSurface();
      reader
          .read(table, name, keyOf(s, name), condition)
          .ifPresentOrElse(solids::add, () -> placed = false);
    }
  }

  /** What an override calls a solid. A name comes first there, and may itself be a number. */
  private String keyOf(int solid, String name) {
    if (solidTables.size() == 1) {
      return "solid";
    }
    return "solid." + (name.matches("\\d+") ? name : String.valueOf(solid));
  }

  private void readPatch(Table table) {
    Optional<Side> side = table.get("side").choice(Side.all(dimension), Side::key);
    BoundaryCondition condition =
        conditions.read(table.entry(), table, side.map(Side::axis).orElse(-1));
    Optional<Bounds> bounds = place(() -> BlockReader.bounds(table, dimension));
    if (side.isPresent() && periodicAxes.contains(side.get().axis())) {
      table
          .get("side")
          .fault(
              "%s is periodic, so it takes no patch. Give that side another type."
                  .formatted(side.get().key()));
    } else if (side.isPresent() && bounds.isPresent()) {
      patches.add(new BoundaryPatch(side.get(), bounds.get(), condition));
      return;
    }
    placed = false;
  }

  /** The mesh, unless a fault stands in its way. */
  Optional<Mesh> mesh(int ghostWidth, CutCache cuts) {
    if (!placed) {
      return Optional.empty();
    }
    Map<Side, BoundaryCondition> given = new EnumMap<>(sides);
    Optional<Mesh> mesh = join(given, ghostWidth, cuts);
    if (mesh.isEmpty() && given.size() < 2 * (dimension - periodicAxes.size())) {
      // Stand-ins for absent sides let the checks that need a mesh go on.
      Side.all(dimension).stream()
          .filter(side -> !periodicAxes.contains(side.axis()))
          .forEach(side -> given.putIfAbsent(side, new BoundaryCondition.Slip()));
      mesh = join(given, ghostWidth, cuts);
    }
    mesh.ifPresent(conditions::checkOn);
    mesh.ifPresent(this::checkRatios);
    mesh.ifPresent(this::notePockets);
    return mesh;
  }

  private void notePockets(Mesh mesh) {
    List<Pocket> pockets = mesh.cuts().pockets();
    if (!pockets.isEmpty()) {
      String places =
          pockets.stream()
              .sorted(Comparator.comparingDouble(Pocket::volume).reversed())
              .limit(POCKETS_SHOWN)
              .map(
                  pocket ->
                      "%s at %s"
                          .formatted(
                              MessageFormats.count(pocket.cells(), "cell"),
                              MessageFormats.place(pocket.place(), dimension)))
              .collect(
                  Collectors.joining(
                      ", ", "", pockets.size() > POCKETS_SHOWN ? ", and smaller ones" : ""));
      solidTables
          .getFirst()
          .entry()
          .doubt(
              "the solids seal off %s of gas: %s. Such gas presses on the walls around it, and counts in the forces and totals. If that is not meant, fill it with a solid or open a way out."
                  .formatted(MessageFormats.count(pockets.size(), "pocket"), places));
    }
  }

  private void checkRatios(Mesh mesh) {
    for (BlockInterface meeting : BlockInterface.all(mesh)) {
      if (meeting.ratio() > STEEPEST * (1 + 1e-9)) {
        blockTables
            .get(meeting.later())
            .entry()
            .notice(
                String.format(
                    Locale.ROOT,
                    "warning: the cells of blocks \"%s\" and \"%s\" differ by a ratio of %s where they touch. Above %d an interface reflects waves: put a block of middling cells between them.",
                    blocks.get(meeting.earlier()).name(),
                    blocks.get(meeting.later()).name(),
                    MessageFormats.number(meeting.ratio(), 3),
                    STEEPEST));
      }
    }
  }

  /**
   * The blocks with nothing cut out, for checks that should go on where the solids are at fault.
   */
  Optional<Mesh> bareMesh() {
    try {
      Map<Side, BoundaryCondition> slip =
          Side.all(dimension).stream()
              .collect(Collectors.toMap(side -> side, _ -> new BoundaryCondition.Slip()));
      return blocks.isEmpty()
          ? Optional.empty()
          : Optional.of(new Mesh(new Geometry(blocks, List.of(), slip, Set.of(), List.of()), 1));
    } catch (GeometryException _) {
      return Optional.empty();
    }
  }

  private Optional<Mesh> join(Map<Side, BoundaryCondition> given, int ghostWidth, CutCache cuts) {
    try {
      return Optional.of(
          new Mesh(new Geometry(blocks, solids, given, periodicAxes, patches), ghostWidth, cuts));
    } catch (GeometryException e) {
      if (e.faults().stream().anyMatch(this::isBoxOffGrid)) {
        e.faults().forEach(this::cutIfOffGrid);
        return join(given, ghostWidth, cuts);
      }
      e.faults().forEach(fault -> entryOf(fault).fault(fault.message()));
      return Optional.empty();
    }
  }

  private boolean isBoxOffGrid(GeometryException.Fault fault) {
    return dimension > 1
        && fault.subject() == GeometryException.Subject.SOLID
        && fault.axis() >= 0
        && !solids.get(fault.index()).cutsCells();
  }

  private void cutIfOffGrid(GeometryException.Fault fault) {
    if (isBoxOffGrid(fault)) {
      Solid box = solids.get(fault.index());
      Body body = new Body(new Shape.Cuboid(box.bounds()), Placement.NONE, false);
      solids.set(fault.index(), new Solid(box.name(), body, box.surface()));
      entryOf(fault).doubt(fault.message() + " So the box cuts the cells, like any other shape.");
    }
  }

  private Entry entryOf(GeometryException.Fault fault) {
    Function<List<Table>, Entry> inList =
        tables -> {
          Table table = tables.get(fault.index());
          return fault.axis() < 0 ? table.entry() : table.get(Side.axisName(fault.axis()));
        };
    return switch (fault.subject()) {
      case BLOCK -> inList.apply(blockTables);
      case SOLID -> inList.apply(solidTables);
      case PATCH -> inList.apply(patchTables);
      case BOUNDARY -> boundary.get(Side.all(dimension).get(fault.index()).key());
    };
  }
}
