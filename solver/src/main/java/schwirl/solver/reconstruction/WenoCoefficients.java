package schwirl.solver.reconstruction;

import schwirl.solver.grid.Spacing;

/**
 * The geometry of the three parabolas that WENO blends, on cells of any widths. In a cell that runs
 * from -1/2 to 1/2, each is {@code mean + a x + b (x^2 - 1/12)}. Parabola {@code n} has the means
 * of cells {@code n - 2} to {@code n}, between which lie jumps {@code n} and {@code n + 1}.
 */
record WenoCoefficients(Spacing spacing, int cell) {
  /** The weight of one of a parabola's two jumps in its {@code a}. */
  double slope(int n, int jump) {
    return (jump == 0 ? moment(n + 1) : -moment(n)) / determinant(n);
  }

  /** The same in its {@code b}. */
  double curvature(int n, int jump) {
    return (jump == 0 ? -distance(n + 1) : distance(n)) / determinant(n);
  }

  /** The weight of a parabola in the quartic's value at the low (0) or high (1) face. */
  double ideal(int n, int face) {
    double x = line(2 + face);
    return switch (n) {
      case 0 -> (x - line(4)) * (x - line(5)) / ((line(0) - line(4)) * (line(0) - line(5)));
      case 2 -> (x - line(0)) * (x - line(1)) / ((line(5) - line(0)) * (line(5) - line(1)));
      default -> 1 - (ideal(0, face) + ideal(2, face));
    };
  }

  private double determinant(int n) {
    return distance(n) * moment(n + 1) - distance(n + 1) * moment(n);
  }

  /** The change over a jump of the mean of {@code x}. */
  private double distance(int jump) {
    return 0.5 * (line(jump + 2) - line(jump));
  }

  /** The change over a jump of the mean of {@code x^2}. */
  private double moment(int jump) {
    return (line(jump + 2) - line(jump)) * (line(jump) + line(jump + 2) + line(jump + 1)) / 3;
  }

  /** The six grid lines of the stencil. */
  private double line(int n) {
    return n == 2
        ? -0.5
        : n == 3 ? 0.5 : n < 2 ? line(n + 1) - width(n - 2) : line(n - 1) + width(n - 3);
  }

  private double width(int offset) {
    return spacing.width(cell + offset) / spacing.width(cell);
  }
}
