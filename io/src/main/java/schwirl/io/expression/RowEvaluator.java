package schwirl.io.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.RowFunction;

/**
 * Evaluates an expression along the rows of a grid, one operation at a time. A term is evaluated
 * again only when something that it depends on has changed. Each value comes from the same
 * operations as at a single point, and so has the same bits.
 */
final class RowEvaluator implements RowFunction {
  /** A row is taken in stretches of this length, so that the terms of one stay in the cache. */
  private static final int STRETCH = 256;

  /** A term's values on one stretch, and what they were evaluated for. */
  private static final class Values {
    final double[] array;
    int row = -1;
    int stretch;
    double time;
    int from;
    int to;

    Values(int length) {
      array = new double[length];
    }
  }

  private static final class Term {
    final TermGraph.Node node;
    final Term[] operands;
    final DoubleBinaryOperator function;

    /** One for each stretch that is kept, or else one for all. */
    final Values[] values;

    Term(TermGraph.Node node, Term[] operands, Values[] values) {
      this.node = node;
      this.operands = operands;
      this.values = values;
      function = Operations.of(node.operation(), operands.length, node.table());
    }

    boolean uses(int what) {
      return (node.uses() & what) != 0;
    }
  }

  private final Grid grid;
  private final int stretches;
  private final Term whole;

  /** What is being evaluated. */
  private int row;

  private int stretch;
  private double y;
  private double z;
  private double time;

  RowEvaluator(TermGraph graph, Grid grid) {
    this.grid = grid;
    Box owned = grid.owned();
    stretches = Math.ceilDiv(owned.size(0), STRETCH);
    int length = Math.min(STRETCH, owned.size(0));
    List<Term> terms = new ArrayList<>();
    for (TermGraph.Node node : graph.nodes()) {
      int rows = (node.uses() & TermGraph.ROW) == 0 ? 1 : owned.size(1) * owned.size(2);
      Values[] values = new Values[graph.isKept(terms.size()) ? rows * stretches : 1];
      Arrays.setAll(values, _ -> new Values(length));
      terms.add(
          new Term(node, node.operands().stream().map(terms::get).toArray(Term[]::new), values));
    }
    whole = terms.getLast();
  }

  @Override
  public void evaluate(int j, int k, double now, int from, int to, double[] out) {
    row = k * grid.owned().size(1) + j;
    y = grid.along(1).centre(j);
    z = grid.along(2).centre(k);
    time = now;
    for (stretch = from / STRETCH; stretch * STRETCH < to; stretch++) {
      int start = stretch * STRETCH;
      int first = Math.max(from - start, 0);
      int end = Math.min(to - start, STRETCH);
      System.arraycopy(valuesOf(whole, first, end), first, out, start + first, end - first);
    }
  }

  /** An array that holds a term's values on a part of the stretch. */
  private double[] valuesOf(Term term, int from, int to) {
    int wantedRow = term.uses(TermGraph.ROW) ? row : 0;
    int wantedStretch = term.uses(TermGraph.ALONG) ? stretch : 0;
    double wantedTime = term.uses(TermGraph.TIME) ? time : 0;
    Values values =
        term.values[term.values.length == 1 ? 0 : wantedRow * stretches + wantedStretch];
    boolean current =
        values.row == wantedRow && values.stretch == wantedStretch && values.time == wantedTime;
    if (from < to && !(current && values.from <= from && to <= values.to)) {
      int first = current ? Math.min(from, values.from) : from;
      int end = current ? Math.max(to, values.to) : to;
      if (term.uses(TermGraph.ALONG)) {
        compute(term, first, end, values.array);
      } else {
        first = 0;
        end = values.array.length;
        compute(term, 0, 1, values.array);
        Arrays.fill(values.array, values.array[0]);
      }
      values.row = wantedRow;
      values.stretch = wantedStretch;
      values.time = wantedTime;
      values.from = first;
      values.to = end;
    }
    return values.array;
  }

  private void compute(Term term, int from, int to, double[] out) {
    switch (term.node.operation()) {
      case "" -> out[0] = term.node.constant();
      case "y" -> out[0] = y;
      case "z" -> out[0] = z;
      case "t" -> out[0] = time;
      case "x" -> {
        for (int i = from; i < to; i++) {
          out[i] = grid.along(0).centre(stretch * STRETCH + i);
        }
      }
      case Expression.RANDOM -> {
        double[] numbers = valuesOf(term.operands[0], from, to);
        for (int i = from; i < to; i++) {
          out[i] = Noise.at(numbers[i], grid.along(0).centre(stretch * STRETCH + i), y, z);
        }
      }
      case "if" -> {
        double[] tests = valuesOf(term.operands[0], from, to);
        choose(term.operands[1], tests, true, from, to, out);
        choose(term.operands[2], tests, false, from, to, out);
      }
      default ->
          combine(
              term,
              valuesOf(term.operands[0], from, to),
              valuesOf(term.operands[term.operands.length - 1], from, to),
              from,
              to,
              out);
    }
  }

  /** A branch is evaluated only from the first cell that takes it to the last. */
  private void choose(Term branch, double[] tests, boolean when, int from, int to, double[] out) {
    int first = from;
    int end = to;
    while (first < end && (tests[first] != 0) != when) {
      first++;
    }
    while (first < end && (tests[end - 1] != 0) != when) {
      end--;
    }
    double[] chosen = valuesOf(branch, first, end);
    for (int i = first; i < end; i++) {
      out[i] = (tests[i] != 0) == when ? chosen[i] : out[i];
    }
  }

  /** The four rules have loops of their own, which the JIT vectorises. */
  private static void combine(Term term, double[] a, double[] b, int from, int to, double[] out) {
    switch (term.operands.length == 2 ? term.node.operation() : "") {
      case "+" -> {
        for (int i = from; i < to; i++) {
          out[i] = a[i] + b[i];
        }
      }
      case "-" -> {
        for (int i = from; i < to; i++) {
          out[i] = a[i] - b[i];
        }
      }
      case "*" -> {
        for (int i = from; i < to; i++) {
          out[i] = a[i] * b[i];
        }
      }
      case "/" -> {
        for (int i = from; i < to; i++) {
          out[i] = a[i] / b[i];
        }
      }
      default -> {
        for (int i = from; i < to; i++) {
          out[i] = term.function.applyAsDouble(a[i], b[i]);
        }
      }
    }
  }
}
