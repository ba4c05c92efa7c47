package schwirl.solver.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.Gas;

/**
 * Gathers the statistics of one subdomain, in its cells and on its walls. It samples the states
 * that the subdomain's own steps start from, so it never changes a step, and follows local ones.
 */
public final class Accumulator {
  /** The moments of the cells, laid out as a state is, and those of the walls' elements. */
  public record Sums(Moments cells, Moments walls) {}

  /** A point that the statistics can go back to. Setting one copies nothing. */
  public final class Mark {
    private Sums markedSums = sums;
    private SampleClock markedClock = clock;

    private Mark() {}

    public void set() {
      markedSums = sums;
      markedClock = clock;
    }

    public void goBack() {
      sums = markedSums;
      clock = markedClock;
    }
  }

  private final CellVariables variables;
  private final WallLoads walls;
  private final SampleRate rate;
  private final double[] loads;

  /** Sums that a mark holds are never written: the next sample goes into others of these. */
  private final List<Sums> buffers = new ArrayList<>();

  private final List<Mark> marks = new ArrayList<>();
  private Sums sums;
  private SampleClock clock;

  /** Takes the time at which the window starts. */
  public Accumulator(Grid grid, Gas gas, WallLoads walls, double start, SampleRate rate) {
    this.walls = walls;
    this.rate = rate;
    variables = new CellVariables(grid, gas);
    sums =
        new Sums(
            new Moments(CellVariables.layout(grid.dimension()), grid.variableStride()),
            Moments.ofList(WallLoads.LAYOUT, walls.places().size()));
    buffers.add(sums);
    loads = new double[WallLoads.LAYOUT.variables().size() * sums.walls.stride()];
    clock = SampleClock.startingAt(start);
  }

  public Mark newMark() {
    marks.add(new Mark());
    return marks.getLast();
  }

  public SampleClock clock() {
    return clock;
  }

  /** For a checkpoint to read and to fill, between two advances. */
  public Sums sums() {
    return sums;
  }

  /** For sums that a checkpoint has filled. */
  public void resume(SampleClock stored) {
    clock = stored;
  }

  public List<WallLoads.Place> wallPlaces() {
    return walls.places();
  }

  /** Drops all that was gathered, between two advances. The time is not before the present. */
  public void beginAt(double start) {
    Arrays.fill(sums.cells.raw(), 0);
    Arrays.fill(sums.walls.raw(), 0);
    clock = SampleClock.startingAt(start);
  }

  /**
   * Is shown the state that each step starts from, with its ghosts set. A step that is taken again
   * counts again, which only brings the next sample forward.
   */
  public void beforeStep(double[] state, double time, double end) {
    if (end <= clock.start()) {
      return;
    }
    if (!clock.due(time, rate)) {
      clock = clock.afterSkip();
      return;
    }
    Sums into = unmarked();
    Moments.Weights weights = clock.weightsBefore(time);
    into.cells.update(sums.cells, weights, variables.of(state));
    into.walls.update(sums.walls, weights, wallsAt(time));
    sums = into;
    clock = clock.afterSample(time);
  }

  @SuppressWarnings("ReferenceEquality") // It is the arrays that must not be shared.
  private Sums unmarked() {
    for (Sums candidate : buffers) {
      if (marks.stream().noneMatch(mark -> mark.markedSums == candidate)) {
        return candidate;
      }
    }
    buffers.add(new Sums(sums.cells.twin(), sums.walls.twin()));
    return buffers.getLast();
  }

  private Moments.Source wallsAt(double time) {
    walls.read(time, loads, Moments.FIRST, sums.walls.stride());
    return sums.walls.planesOf(loads);
  }

  /** New moments of the cells, over the window that ends with this state. Nothing is changed. */
  public Moments cellsUpTo(double[] state, double time) {
    return closed(sums.cells, variables.of(state), time);
  }

  /** The same for the walls, with the current state, whose ghosts are set. */
  public Moments wallsUpTo(double time) {
    return closed(sums.walls, wallsAt(time), time);
  }

  private Moments closed(Moments open, Moments.Source last, double time) {
    Moments closed = open.twin();
    closed.update(open, clock.weightsBefore(time), last);
    closed.takeHeld(clock.afterSample(time).weightsUpTo(time));
    return closed;
  }

  /**
   * Takes the held sample of some stored entries in, up to a time, so that they can join entries
   * which were sampled at other times. They lie one plane after another.
   */
  public static void settle(
      double[] packed, Moments.Layout layout, SampleClock clock, double time) {
    int count = packed.length / layout.planes();
    Moments moments = Moments.ofList(layout, count);
    for (int p = 0; p < layout.planes(); p++) {
      System.arraycopy(
          packed, p * count, moments.raw(), p * moments.stride() + Moments.FIRST, count);
    }
    moments.takeHeld(clock.weightsUpTo(time));
    for (int p = 0; p < layout.planes(); p++) {
      System.arraycopy(
          moments.raw(), p * moments.stride() + Moments.FIRST, packed, p * count, count);
    }
  }
}
