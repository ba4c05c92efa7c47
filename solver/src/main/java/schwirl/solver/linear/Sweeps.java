package schwirl.solver.linear;

/** How a preconditioner is made from the matrix. */
public enum Sweeps {
  /** Incomplete LU with no fill: a sweep each way, with pivots that allow for the neighbours. */
  INCOMPLETE_LU,

  /** A Gauss-Seidel sweep each way (Yoon and Jameson 1988), with whole blocks on the diagonal. */
  SYMMETRIC,

  /** One Gauss-Seidel sweep. */
  FORWARD
}
