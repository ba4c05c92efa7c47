package schwirl.solver.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Spacing;

/** Plain dense matrices, and their relation to block matrices and to a grid's arrays. */
public final class Matrices {
  private Matrices() {}

  /** A grid with two ghost layers, whose cells grow by a tenth along every axis. */
  public static Grid gradedGrid(int... cells) {
    List<Spacing> axes =
        Arrays.stream(cells)
            .mapToObj(
                n ->
                    new Spacing(
                        IntStream.rangeClosed(0, n).mapToDouble(i -> Math.pow(1.1, i)).toArray(),
                        IntStream.range(-2, n + 2)
                            .mapToDouble(i -> 0.1 * Math.pow(1.1, i))
                            .toArray()))
            .toList();
    return new Grid(axes);
  }

  /** Where each unknown lies in a grid's array, cell after cell with x running fastest. */
  public static int[] unknowns(Grid grid, int variables) {
    int[] places = new int[Math.toIntExact(grid.owned().cells() * variables)];
    grid.owned()
        .forEach(
            (i, j, k) -> {
              for (int v = 0; v < variables; v++) {
                places[grid.owned().offsetOf(i, j, k) * variables + v] =
                    v * grid.variableStride() + grid.index(i, j, k);
              }
            });
    return places;
  }

  /** D - L - U, for the unknowns in that order. */
  public static double[][] dense(BlockMatrix matrix) {
    Box cells = matrix.cells();
    int n = Math.toIntExact(cells.cells() * matrix.blocks().size());
    double[][] dense = new double[n][n];
    cells.forEach(
        (i, j, k) -> {
          Box cell = Box.cell(i, j, k);
          put(matrix, matrix.diagonal(), 1, cell, cell, dense);
          for (int axis = 0; axis < matrix.dimension(); axis++) {
            put(matrix, matrix.lower(axis), -1, cell, cell.moved(axis, -1), dense);
            put(matrix, matrix.upper(axis), -1, cell, cell.moved(axis, 1), dense);
          }
        });
    return dense;
  }

  private static void put(
      BlockMatrix matrix, float[] values, int sign, Box cell, Box other, double[][] dense) {
    if (matrix.cells().contains(other.x0(), other.y0(), other.z0())) {
      DenseBlocks blocks = matrix.blocks();
      int at = matrix.index(cell.x0(), cell.y0(), cell.z0()) * blocks.length();
      int top = matrix.cells().offsetOf(cell.x0(), cell.y0(), cell.z0()) * blocks.size();
      int left = matrix.cells().offsetOf(other.x0(), other.y0(), other.z0()) * blocks.size();
      for (int row = 0; row < blocks.size(); row++) {
        for (int column = 0; column < blocks.size(); column++) {
          dense[top + row][left + column] = sign * values[at + blocks.offset(row, column)];
        }
      }
    }
  }

  /** A vector of a matrix, from its unknowns in the order of {@link #dense}. */
  static float[] vector(BlockMatrix matrix, double[] entries) {
    float[] vector = matrix.newVector();
    int[] places = places(matrix);
    IntStream.range(0, places.length).forEach(n -> vector[places[n]] = (float) entries[n]);
    return vector;
  }

  /** The inverse of {@link #vector}. */
  static double[] entries(BlockMatrix matrix, float[] vector) {
    return Arrays.stream(places(matrix)).mapToDouble(place -> vector[place]).toArray();
  }

  private static int[] places(BlockMatrix matrix) {
    IntStream.Builder places = IntStream.builder();
    matrix
        .cells()
        .forEach(
            (i, j, k) ->
                IntStream.range(0, matrix.blocks().size())
                    .forEach(v -> places.add(matrix.place(matrix.index(i, j, k)) + v)));
    return places.build().toArray();
  }

  /** Fills the blocks of an array with random numbers, and adds a shift to their diagonals. */
  private static void fill(Random random, DenseBlocks blocks, float[] values, float shift) {
    for (int at = 0; at < values.length; at += blocks.length()) {
      for (int row = 0; row < blocks.size(); row++) {
        for (int column = 0; column < blocks.size(); column++) {
          values[at + blocks.offset(row, column)] =
              random.nextFloat(-1, 1) + (row == column ? shift : 0);
        }
      }
    }
  }

  /** A random matrix with a dominant diagonal. */
  static BlockMatrix random(Random random, Box cells, int dimension, int size) {
    BlockMatrix matrix = new BlockMatrix(cells, dimension, size);
    matrix.arrays().forEach(array -> fill(random, matrix.blocks(), array, 0));
    fill(random, matrix.blocks(), matrix.diagonal(), size * (dimension + 1));
    return matrix;
  }

  static double[] times(double[][] matrix, double[] x) {
    return Arrays.stream(matrix)
        .mapToDouble(row -> IntStream.range(0, x.length).mapToDouble(j -> row[j] * x[j]).sum())
        .toArray();
  }

  /** By Gaussian elimination, for a matrix that needs no pivoting. */
  static double[] solve(double[][] matrix, double[] b) {
    double[][] a = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    double[] x = b.clone();
    for (int pivot = 0; pivot < x.length; pivot++) {
      for (int row = 0; row < x.length; row++) {
        double factor = row == pivot ? 0 : a[row][pivot] / a[pivot][pivot];
        x[row] -= factor * x[pivot];
        for (int column = pivot; column < x.length && factor != 0; column++) {
          a[row][column] -= factor * a[pivot][column];
        }
      }
    }
    Arrays.setAll(x, i -> x[i] / a[i][i]);
    return x;
  }
}
