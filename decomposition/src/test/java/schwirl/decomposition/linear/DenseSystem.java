package schwirl.decomposition.linear;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A small dense matrix as an operator, on vectors whose entries are dealt out to some parts. */
final class DenseSystem implements VectorSpace, LinearOperator {
  /** The padding before and after the entries of a part, as in a grid's array. */
  private static final int PADDING = 8;

  private final double[][] matrix;
  private final int parts;
  private int products;
  private int reductions;

  DenseSystem(double[][] matrix, int parts) {
    this.matrix = matrix;
    this.parts = parts;
  }

  /** Not symmetric, and strictly diagonally dominant. */
  static double[][] randomMatrix(Random random, int n) {
    double[][] matrix = new double[n][];
    for (int i = 0; i < n; i++) {
      matrix[i] = random.doubles(n, -1, 1).toArray();
      matrix[i][i] = n * random.nextDouble(1, 3);
    }
    return matrix;
  }

  static double[][] diagonalMatrix(double... entries) {
    double[][] matrix = new double[entries.length][entries.length];
    IntStream.range(0, entries.length).forEach(i -> matrix[i][i] = entries[i]);
    return matrix;
  }

  static double rms(double[] x) {
    return Math.sqrt(Arrays.stream(x).map(entry -> entry * entry).average().orElseThrow());
  }

  /** What a solver returned, and its x. */
  record Solution(int iterations, double residualNorm, double[] x) {}

  Solution solve(LinearSolver solver, double[] b, double target) {
    DistributedVector right = new DistributedVector(this);
    DistributedVector x = new DistributedVector(this);
    write(b, right);
    // What x holds beforehand must not matter.
    write(b, x);
    LinearSolver.Result result = solver.solve(right, rms(b), x, target);
    return new Solution(result.iterations(), result.residualNorm(), read(x));
  }

  double[] times(double[] x) {
    return Arrays.stream(matrix)
        .mapToDouble(row -> IntStream.range(0, x.length).mapToDouble(j -> row[j] * x[j]).sum())
        .toArray();
  }

  double[] residual(double[] b, double[] x) {
    double[] product = times(x);
    return IntStream.range(0, b.length).mapToDouble(i -> b[i] - product[i]).toArray();
  }

  Preconditioner preconditioner(UnaryOperator<double[]> inverse) {
    return (r, rNorm, z) -> {
      double[] result = inverse.apply(Arrays.stream(read(r)).map(e -> e / rNorm).toArray());
      write(result, z);
      return rms(result);
    };
  }

  Preconditioner identity() {
    return preconditioner(r -> r);
  }

  /** Jacobi's method on every {@code stride}-th unknown from {@code first} on. */
  Preconditioner jacobi(int first, int stride) {
    return preconditioner(
        r ->
            IntStream.range(0, r.length)
                .mapToDouble(i -> i % stride == first ? r[i] / matrix[i][i] : 0)
                .toArray());
  }

  int products() {
    return products;
  }

  int reductions() {
    return reductions;
  }

  private double[] read(DistributedVector vector) {
    return IntStream.range(0, matrix.length)
        .mapToDouble(i -> vector.part(i % parts)[PADDING + i / parts])
        .toArray();
  }

  private void write(double[] entries, DistributedVector vector) {
    for (int i = 0; i < entries.length; i++) {
      vector.part(i % parts)[PADDING + i / parts] = entries[i];
    }
  }

  @Override
  public int size() {
    return parts;
  }

  @Override
  public double[] newPart(int part) {
    return new double[(Math.ceilDiv(matrix.length, PADDING) + 2) * PADDING];
  }

  @Override
  public void forEach(IntConsumer action) {
    IntStream.range(0, parts).forEach(action);
  }

  @Override
  public double[] means(int count, Terms terms) {
    reductions++;
    double[] means = new double[count];
    double[] own = new double[count];
    for (int part = 0; part < parts; part++) {
      terms.set(part, own);
      Arrays.setAll(means, n -> means[n] + own[n] / matrix.length);
    }
    return means;
  }

  @Override
  public double[] apply(
      DistributedVector x, double xNorm, DistributedVector y, int count, Terms terms) {
    products++;
    write(times(read(x)), y);
    return means(count, terms);
  }
}
