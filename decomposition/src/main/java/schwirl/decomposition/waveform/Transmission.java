package schwirl.decomposition.waveform;

import java.util.Locale;
import java.util.OptionalDouble;

/**
 * What a group's ghosts take from a neighbour on a matching grid.
 *
 * @param coefficient lambda in Robin's {@code du/dn + lambda u}; empty for one over a length
 * @param cells that length, in widths of the cell at the interface
 */
public record Transmission(Kind kind, OptionalDouble coefficient, double cells) {
  public static final Transmission DIRICHLET =
      new Transmission(Kind.DIRICHLET, OptionalDouble.empty(), 1);

  /**
   * The length for steps in which sound crosses so many cells. An error then fades over anything
   * from one cell to that many, and the geometric mean damps both ends alike.
   */
  public static double usualLength(double crossed) {
    return Math.sqrt(Math.max(1, crossed));
  }

  /** The condition on the layers of ghosts. */
  public enum Kind {
    /** The neighbour's values. */
    DIRICHLET,
    /** Its values in the first layer, and Robin's condition in the others. */
    DIRICHLET_ROBIN,
    /** Robin's condition in all. */
    ROBIN;

    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * How far a layer of ghosts follows the last cell, where that differs from its owner's copy. The
   * condition is taken by differences across each face.
   */
  double response(int layer, double width) {
    double half = 0.5 * width * coefficient.orElse(1 / (cells * width));
    double once = (1 - half) / (1 + half);
    int faces = kind == Kind.ROBIN ? layer : layer - 1;
    return faces == 0 ? 0 : StrictMath.pow(once, faces);
  }
}
