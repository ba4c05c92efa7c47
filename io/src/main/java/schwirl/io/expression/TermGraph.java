package schwirl.io.expression;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * An expression as a graph in which equal terms are one, and each knows what it depends on. That
 * tells which values {@link RowEvaluator} can keep from one row or one time to the next.
 */
final class TermGraph {
  /** What a term may depend on: the place along a row, the row, and the time. */
  static final int ALONG = 1;

  static final int ROW = 2;
  static final int TIME = 4;

  /** At most so many terms of one expression are kept for every cell. */
  private static final int MOST_PLANES = 8;

  /** These take less time than reading their result from memory. */
  private static final Set<String> CHEAP = Set.of("", "x", "y", "z", "+", "-", "*");

  /**
   * A distinct term.
   *
   * @param operands by their places in {@link #nodes}
   * @param constant its value, if it depends on nothing
   */
  record Node(
      String operation,
      List<Integer> operands,
      double constant,
      @Nullable PiecewiseLinear table,
      int uses,
      boolean costly) {}

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> places = new HashMap<>();
  private final BitSet kept = new BitSet();
  private int planes;

  TermGraph(Expression.Term whole) {
    keep(add(whole), ALONG | ROW | TIME, new BitSet());
  }

  /** Each after its operands, and so the whole expression last. */
  List<Node> nodes() {
    return nodes;
  }

  /** Whether a node's values are kept along the whole of each row that it depends on. */
  boolean isKept(int node) {
    return kept.get(node);
  }

  /** The values that are kept for each cell. */
  int planes() {
    return planes;
  }

  private int add(Expression.Term bracketed) {
    Expression.Term term = bracketed.bare();
    if (term.field() instanceof SpaceTimeFunction.Constant(double value)) {
      return placeOf(new Node("", List.of(), value, null, 0, false));
    }
    int uses =
        switch (term.operation()) {
          case "x" -> ALONG;
          case "y", "z" -> ROW;
          case "t" -> TIME;
          case Expression.RANDOM -> ALONG | ROW;
          default -> 0;
        };
    boolean costly = !CHEAP.contains(term.operation());
    List<Integer> operands = new ArrayList<>();
    for (Expression.Term operand : term.operands()) {
      operands.add(add(operand));
      uses |= nodes.get(operands.getLast()).uses;
      costly |= nodes.get(operands.getLast()).costly;
    }
    return placeOf(new Node(term.operation(), operands, 0, term.table(), uses, costly));
  }

  private int placeOf(Node node) {
    if (places.putIfAbsent(node, nodes.size()) == null) {
      nodes.add(node);
    }
    return requireNonNull(places.get(node));
  }

  /** A term is worth keeping where the one around it depends on more. */
  private void keep(int place, int around, BitSet seen) {
    Node node = nodes.get(place);
    if (!kept.get(place) && node.uses != around && (node.uses & ALONG) != 0) {
      boolean plane = (node.uses & ROW) != 0;
      if (!plane || (node.costly && planes < MOST_PLANES)) {
        kept.set(place);
        planes += plane ? 1 : 0;
      }
    }
    // What lies within a kept term that never changes is evaluated once.
    if (!seen.get(place) && !(kept.get(place) && (node.uses & TIME) == 0)) {
      seen.set(place);
      for (int operand : node.operands) {
        keep(operand, node.uses, seen);
      }
    }
  }
}
