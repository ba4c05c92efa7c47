package schwirl.solver.implicit;

/** The approximations M to a {@link BlockMatrix} {@code A = D - L - U}. */
public enum FactorisationKind {
  /**
   * Block ILU(0): {@code M = (P - L) P^-1 (P - U)}, with the pivots P chosen so that M has the
   * diagonal blocks of A.
   */
  INCOMPLETE_LU,

  /**
   * LU-SGS (Yoon and Jameson 1988), but with whole blocks on the diagonal: {@code M = (D - L) D^-1
   * (D - U)}.
   */
  SYMMETRIC_GAUSS_SEIDEL,

  /** {@code M = D - L}. */
  FORWARD_GAUSS_SEIDEL
}
