package schwirl.solver.sparse;

/** The approximations M to a {@link BlockMatrix} {@code A = D - L - U}. */
public enum FactorisationKind {
  /**
   * Block ILU(0): {@code M = (P - L) P^-1 (P - U)}, with the pivots P chosen so that M has the
   * diagonal blocks of A.
   */
  INCOMPLETE_LU,

  /**
   * The same, but a share of each block that ILU(0) drops is moved to the diagonal (Axelsson and
   * Lindskog 1986). M is then nearer to A for long waves.
   */
  RELAXED_LU,

  /**
   * LU-SGS (Yoon and Jameson 1988), but with whole blocks on the diagonal: {@code M = (D - L) D^-1
   * (D - U)}.
   */
  SYMMETRIC_GAUSS_SEIDEL,

  /** {@code M = D - L}. */
  FORWARD_GAUSS_SEIDEL;

  /** The share of the dropped blocks that is moved. Above 0.6 the sweeps of a slow flow grow. */
  float relaxation() {
    return this == RELAXED_LU ? 0.45f : 0;
  }

  /** Whether the pivots differ from the matrix's diagonal blocks. */
  boolean eliminates() {
    return this == INCOMPLETE_LU || this == RELAXED_LU;
  }
}
