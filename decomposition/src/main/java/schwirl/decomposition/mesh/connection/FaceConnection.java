package schwirl.decomposition.mesh.connection;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/**
 * Two layers of cells that face each other across an interface. Each holds only cells that touch
 * the other. Where their grid lines do not match, the connection is called a <em>seam</em>.
 */
public final class FaceConnection {
  /**
   * The part of an own cell's face that the other layer touches, along one axis.
   *
   * @param from where it starts among the other layer's cells, as an index with its fraction
   * @param share of the own cell's width
   */
  public record Cover(double from, double to, double share) {}

  /** One of the two layers, with its block and its zone's lines. */
  public record Layer(Block block, BlockBox blockBox, List<ZoneLines> lines) {
    private Layer with(Box cells) {
      return new Layer(block, new BlockBox(blockBox.block(), cells), lines);
    }

    private double start(int axis) {
      return lines.get(axis).at(blockBox.cells().low(axis));
    }

    private double end(int axis) {
      return lines.get(axis).at(blockBox.cells().high(axis));
    }

    private double width(int axis) {
      return block
          .along(axis)
          .width((blockBox.cells().low(axis) + blockBox.cells().high(axis)) / 2);
    }

    private double fineness() {
      return IntStream.range(0, lines.size()).mapToDouble(axis -> 1 / width(axis)).sum();
    }
  }

  private final Layer own;
  private final Side side;
  private final Layer other;
  private final boolean matches;

  private FaceConnection(Layer own, Side side, Layer other, boolean matches) {
    this.own = own;
    this.side = side;
    this.other = other;
    this.matches = matches;
  }

  /** The connection of the parts of two layers that touch; empty if none do. */
  public static Optional<FaceConnection> of(Layer own, Side side, Layer other, boolean matches) {
    Box mine = own.blockBox.cells();
    Box theirs = other.blockBox.cells();
    for (int axis = 0; axis < own.lines.size() && !mine.isEmpty() && !theirs.isEmpty(); axis++) {
      if (axis != side.axis()) {
        double from = Math.max(own.start(axis), other.start(axis));
        double to = Math.min(own.end(axis), other.end(axis));
        if (from >= to) {
          return Optional.empty();
        }
        mine = between(mine, own.lines.get(axis), axis, from, to);
        theirs = between(theirs, other.lines.get(axis), axis, from, to);
      }
    }
    return mine.isEmpty() || theirs.isEmpty()
        ? Optional.empty()
        : Optional.of(new FaceConnection(own.with(mine), side, other.with(theirs), matches));
  }

  private static Box between(Box box, ZoneLines lines, int axis, double from, double to) {
    return box.with(axis, (int) lines.indexOf(from), (int) Math.ceil(lines.indexOf(to)));
  }

  public BlockBox own() {
    return own.blockBox;
  }

  /** The side of the own cells that the others lie on. */
  public Side side() {
    return side;
  }

  public BlockBox other() {
    return other.blockBox;
  }

  /**
   * Whether the faces of the two layers are the same. If not, the connection is a <em>seam</em>.
   */
  public boolean matches() {
    return matches;
  }

  public FaceConnection reversed() {
    return new FaceConnection(other, side.opposite(), own, matches);
  }

  /** The part of this connection whose own cells lie in a box of their block. */
  public Optional<FaceConnection> within(Box cells) {
    return of(own.with(own.blockBox.cells().intersection(cells)), side, other, matches);
  }

  /**
   * The other cells whose flux the own cells in a box need: those that they touch, and at a seam
   * their neighbours.
   */
  public BlockBox facing(Box cells) {
    Box box = within(cells).orElseThrow().other().cells();
    for (Side each : Side.all(matches ? 0 : 3)) {
      box = box.grown(each, 1);
    }
    return new BlockBox(other().block(), box.intersection(other().cells()));
  }

  /** This connection or its reverse, whichever has the larger own cells. */
  public FaceConnection fromCoarser() {
    return own.fineness() <= other.fineness() ? this : reversed();
  }

  /**
   * The largest ratio of the two layers' widths along any axis, at the middle of the connection.
   */
  public double ratio() {
    return IntStream.range(0, own.lines.size())
        .mapToDouble(axis -> own.width(axis) / other.width(axis))
        .map(ratio -> Math.max(ratio, 1 / ratio))
        .max()
        .orElseThrow();
  }

  /** The middle of the own layer's face. */
  public Point middle() {
    return Point.of(own.block.bounds(own.blockBox.cells().layers(side, 0))::middle);
  }

  /** For an own cell, along an axis that lies in the face. */
  public Cover cover(int axis, int cell) {
    ZoneLines mine = own.lines.get(axis);
    ZoneLines theirs = other.lines.get(axis);
    double from = Math.max(mine.at(cell), other.start(axis));
    double to = Math.min(mine.at(cell + 1), other.end(axis));
    return new Cover(
        theirs.indexOf(from),
        theirs.indexOf(to),
        (to - from) / (mine.at(cell + 1) - mine.at(cell)));
  }
}
