package schwirl.decomposition.coupling;

import schwirl.decomposition.text.Words;
import schwirl.solver.gas.Unphysical;

/** The flow cannot be advanced. The message says where and when. */
public final class DivergedException extends Exception {
  DivergedException(String message) {
    super(message);
  }

  static DivergedException at(Unphysical cell, int dimension, double time, long step) {
    String name = cell.name();
    return new DivergedException(
        "%s became %s at %s, t = %s, step %d."
            .formatted(
                Character.toUpperCase(name.charAt(0)) + name.substring(1),
                Words.number(cell.value(), 3),
                Words.place(cell.place(), dimension),
                Words.number(time),
                step));
  }
}
