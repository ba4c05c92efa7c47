package schwirl.io.casefile;

import java.util.ArrayList;
import java.util.Collections;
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
import schwirl.decomposition.mesh.Block;
import schwirl.decomposition.mesh.Bounds;
import schwirl.decomposition.mesh.Geometry;
import schwirl.decomposition.mesh.GeometryException;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.Patch;
import schwirl.decomposition.mesh.Solid;
import schwirl.decomposition.partition.Meeting;
import schwirl.decomposition.text.Words;
import schwirl.solver.boundary.Condition;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** Reads blocks, solids, boundaries and patches, and joins them into a mesh. */
final class Shapes {
  /** The largest ratio of cells at an interface that gets no warning. */
  private static final int STEEPEST = 8;

  private final Findings findings;
  private final int dimension;
  private final List<Table> blockTables;
  private final List<Table> solidTables;
  private final List<Table> patchTables;
  private final Table boundary;
  private final Conditions conditions;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Solid> solids = new ArrayList<>();
  private final List<Patch> patches = new ArrayList<>();
  private final Map<Side, Condition> sides = new EnumMap<>(Side.class);
  private final Set<Integer> periodicAxes = new TreeSet<>();

  /** Whether every position was read. A fault in a condition still leaves the shapes to check. */
  private boolean placed = true;

  Shapes(Findings findings, Table root, List<Table> blockTables, States states, boolean steady) {
    this.findings = findings;
    this.blockTables = blockTables;
    dimension = states.dimension();
    solidTables = root.get("solid").tables();
    patchTables = root.get("patch").tables();
    boundary = root.get("boundary").table();
    place(() -> Blocks.read(root.get("block"), blockTables, dimension)).ifPresent(blocks::addAll);
    Point origin = new Point(0, 0, 0);
    conditions =
        new Conditions(
            steady,
            states,
            blocks.stream()
                .map(Block::bounds)
                .reduce(Bounds::hull)
                .orElse(new Bounds(origin, origin)));
    readSides();
    readSolids();
    patchTables.forEach(this::readPatch);
  }

  private <T> Optional<T> place(Supplier<T> reading) {
    Optional<T> read = findings.sound(reading);
    placed &= read.isPresent();
    return read;
  }

  private void readSides() {
    Set<Side> periodic = EnumSet.noneOf(Side.class);
    Set<Side> faulty = EnumSet.noneOf(Side.class);
    for (Side side : Side.all(dimension)) {
      Entry entry = boundary.get(side.key());
      Table keys = Conditions.keysOf(entry);
      if (Conditions.isPeriodic(entry, keys)) {
        periodic.add(side);
      } else if (entry.given()) {
        Optional<Condition> read = findings.sound(() -> conditions.read(entry, keys, side.axis()));
        sides.put(side, read.orElseGet(Condition.Slip::new));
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
        sides.put(side, new Condition.Slip());
      } else {
        boundary
            .get(side.key())
            .fault(
                "%s is periodic, but %s is not. Make both periodic, or neither."
                    .formatted(side.key(), side.opposite().key()));
        sides.put(side, new Condition.Slip());
      }
    }
  }

  private void readSolids() {
    List<String> names = Blocks.names(solidTables, "solid");
    for (int s = 0; s < names.size(); s++) {
      Table table = solidTables.get(s);
      String name = names.get(s);
      Entry surface = table.get("surface");
      Condition condition =
          surface.given()
              ? conditions.read(surface, Conditions.keysOf(surface), -1)
              : conditions.plainSurface();
      place(() -> bounds(table))
          .ifPresent(bounds -> solids.add(new Solid(name, bounds, condition)));
    }
  }

  private void readPatch(Table table) {
    Optional<Side> side = table.get("side").choice(Side.all(dimension), Side::key);
    Condition condition = conditions.read(table.entry(), table, side.map(Side::axis).orElse(-1));
    Optional<Bounds> bounds = place(() -> bounds(table));
    if (side.isPresent() && periodicAxes.contains(side.get().axis())) {
      table
          .get("side")
          .fault(
              "%s is periodic, so it takes no patch. Give that side another type."
                  .formatted(side.get().key()));
    } else if (side.isPresent() && bounds.isPresent()) {
      patches.add(new Patch(side.get(), bounds.get(), condition));
      return;
    }
    placed = false;
  }

  /** An axis that is left out has no ends. */
  private Bounds bounds(Table table) {
    Blocks.rejectExtraAxes(table, dimension);
    List<Double> endless = List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    List<List<Double>> ends = new ArrayList<>(Collections.nCopies(3, endless));
    for (int axis = 0; axis < dimension; axis++) {
      Entry range = table.get(Side.axisName(axis));
      if (range.given()) {
        ends.set(axis, range.interval(true).orElse(endless));
      }
    }
    return new Bounds(
        Point.of(axis -> ends.get(axis).getFirst()), Point.of(axis -> ends.get(axis).getLast()));
  }

  /** The mesh, unless a fault stands in its way. */
  Optional<Mesh> mesh(int ghostWidth) {
    if (!placed) {
      return Optional.empty();
    }
    Map<Side, Condition> given = new EnumMap<>(sides);
    Optional<Mesh> mesh = join(given, ghostWidth);
    if (mesh.isEmpty()) {
      // Stand-ins for absent sides let the checks that need a mesh go on.
      Side.all(dimension).stream()
          .filter(side -> !periodicAxes.contains(side.axis()))
          .forEach(side -> given.putIfAbsent(side, new Condition.Slip()));
      mesh = join(given, ghostWidth);
    }
    mesh.ifPresent(conditions::checkOn);
    mesh.ifPresent(this::checkRatios);
    return mesh;
  }

  private void checkRatios(Mesh mesh) {
    for (Meeting meeting : Meeting.all(mesh)) {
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
                    Words.number(meeting.ratio(), 3),
                    STEEPEST));
      }
    }
  }

  /**
   * The blocks with nothing cut out, for checks that should go on where the solids are at fault.
   */
  Optional<Mesh> bareMesh() {
    try {
      Map<Side, Condition> slip =
          Side.all(dimension).stream()
              .collect(Collectors.toMap(side -> side, _ -> new Condition.Slip()));
      return blocks.isEmpty()
          ? Optional.empty()
          : Optional.of(new Mesh(new Geometry(blocks, List.of(), slip, Set.of(), List.of()), 1));
    } catch (GeometryException _) {
      return Optional.empty();
    }
  }

  private Optional<Mesh> join(Map<Side, Condition> given, int ghostWidth) {
    try {
      return Optional.of(
          new Mesh(new Geometry(blocks, solids, given, periodicAxes, patches), ghostWidth));
    } catch (GeometryException e) {
      e.faults().forEach(fault -> entryOf(fault).fault(fault.message()));
      return Optional.empty();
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
