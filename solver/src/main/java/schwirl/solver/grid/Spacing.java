package schwirl.solver.grid;

import java.util.Arrays;

/** A subdomain's cells along one axis. Cell 0 is the first owned one; ghosts lie on both sides. */
public final class Spacing {
  private final double[] faces;
  private final double[] widths;
  private final int ghosts;

  /**
   * Keeps both arrays.
   *
   * @param faces the positions of the owned cells' faces
   * @param widths of the ghost and owned cells; not differences of faces, so that equal cells have
   *     equal bits
   */
  public Spacing(double[] faces, double[] widths) {
    this.faces = faces;
    this.widths = widths;
    ghosts = (widths.length - cells()) / 2;
  }

  /** The axis that a case lacks: one unit cell about zero. */
  public static Spacing absent() {
    return new Spacing(new double[] {-0.5, 0.5}, new double[] {1});
  }

  public int cells() {
    return faces.length - 1;
  }

  public int ghosts() {
    return ghosts;
  }

  /** The position of the face below a cell. */
  public double face(int index) {
    return index < 0
        ? face(index + 1) - width(index)
        : index > cells() ? face(index - 1) + width(index - 1) : faces[index];
  }

  public double width(int cell) {
    return widths[cell + ghosts];
  }

  public double centre(int cell) {
    if (cell < 0) {
      return centre(cell + 1) - gap(cell + 1);
    }
    return cell < cells() ? 0.5 * (faces[cell] + faces[cell + 1]) : centre(cell - 1) + gap(cell);
  }

  /** The distance between the centres on the two sides of a face. */
  public double gap(int face) {
    return 0.5 * (width(face - 1) + width(face));
  }

  /** The owned cell that holds a position, or the nearest one. A face counts to the cell above. */
  public int cellAt(double position) {
    int found = Arrays.binarySearch(faces, position + 0.0);
    return Math.clamp(found >= 0 ? found : -found - 2, 0, cells() - 1);
  }
}
