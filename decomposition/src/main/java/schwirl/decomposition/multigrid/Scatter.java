package schwirl.decomposition.multigrid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.halo.MessageBatch;
import schwirl.solver.sparse.DenseBlocks;

/**
 * Moves listed runs of numbers between arrays, within a rank and across ranks. Each target takes
 * its runs in the order in which they were listed, so a sum has the same bits on any ranks.
 */
final class Scatter {
  /** One end of a move: the places at which its runs start in an array. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record End(float[] values, int[] places) {}

  private final class Move implements MessageBatch.Route, MessageBatch.Part {
    private final @Nullable End source;
    private final @Nullable End target;
    private final int peer;
    private double[] message = {};
    private int start;

    Move(@Nullable End source, @Nullable End target, int peer) {
      this.source = source;
      this.target = target;
      this.peer = peer;
    }

    @Override
    public @Nullable End source() {
      return source;
    }

    @Override
    public @Nullable End target() {
      return target;
    }

    @Override
    public int peer() {
      return peer;
    }

    @Override
    public int size() {
      return requireNonNull(source == null ? target : source).places.length * width;
    }

    @Override
    public void pack(double[] into, int at) {
      End from = requireNonNull(source);
      int next = at;
      for (int place : from.places) {
        for (int n = 0; n < width; n++) {
          into[next++] = from.values[place + n];
        }
      }
    }

    @Override
    public void unpack(double[] arrived, int at) {
      message = arrived;
      start = at;
    }

    void deliver() {
      End to = requireNonNull(target);
      if (source != null) {
        DenseBlocks.moveRow(source.values, source.places, to.values, to.places, width, adds);
        return;
      }
      int next = start;
      for (int place : to.places) {
        for (int n = place; n < place + width; n++) {
          to.values[n] = adds ? to.values[n] + (float) message[next++] : (float) message[next++];
        }
      }
    }
  }

  private final SystemLayout layout;
  private final int width;
  private final boolean adds;
  private final List<Move> moves = new ArrayList<>();
  private final Map<Integer, List<Move>> byTarget = new HashMap<>();
  private @Nullable MessageBatch messages;

  /** For runs of {@code width} numbers, which either replace their targets or add to them. */
  Scatter(SystemLayout layout, int width, boolean adds) {
    this.layout = layout;
    this.width = width;
    this.adds = adds;
  }

  /**
   * Lists a move between two members' ranks. All ranks must list the same moves in the same order,
   * and each asks only for the ends that it holds.
   *
   * @param target the number under which it is {@link #deliver delivered}
   */
  void add(int fromMember, Supplier<End> from, int toMember, Supplier<End> to, int target) {
    boolean sends = layout.holds(fromMember);
    boolean receives = layout.holds(toMember);
    if (sends || receives) {
      moves.add(
          new Move(
              sends ? from.get() : null,
              receives ? to.get() : null,
              layout.rankOf(sends ? toMember : fromMember)));
    }
    if (receives) {
      byTarget.computeIfAbsent(target, _ -> new ArrayList<>()).add(moves.getLast());
    }
  }

  /** Sends and receives all that goes between ranks. Collective. */
  void exchange() {
    if (messages == null) {
      messages = new MessageBatch(layout.communicator(), moves, moves);
    }
    messages.post();
    messages.await();
  }

  /** Gives a target its runs. The sources on this rank must be as they were at the exchange. */
  void deliver(int target) {
    for (Move move : byTarget.getOrDefault(target, List.of())) {
      move.deliver();
    }
  }
}
