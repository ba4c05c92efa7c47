package schwirl.decomposition.newton;

import schwirl.decomposition.linear.Preconditioner;

/** A preconditioner for Newton's linear systems, which follows the iterate. */
interface JacobianPreconditioner extends Preconditioner {
  /**
   * Prepares for systems at the present iterate, whose ghosts are set.
   *
   * @param gammaDt the factor on R(U) in the system
   * @param refactorise whether to replace the factors of an earlier iterate
   */
  void setUp(double time, double gammaDt, boolean refactorise);

  /**
   * Chooses between its usual form and a plain one, for the factors that it makes from now on.
   *
   * @return false if it has only one form
   */
  default boolean choosePlain(boolean plain) {
    return false;
  }
}
