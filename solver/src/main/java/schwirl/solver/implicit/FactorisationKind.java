package schwirl.solver.implicit;

/** How a preconditioner is made from the matrix. */
public enum FactorisationKind {
  /** Incomplete LU with no fill: a sweep each way, with pivots that allow for the neighbours. */
  INCOMPLETE_LU,

  /** A Gauss-Seidel sweep each way (Yoon and Jameson 1988), with whole blocks on the diagonal. */
  SYMMETRIC,

  /** One Gauss-Seidel sweep. */
  FORWARD
}
