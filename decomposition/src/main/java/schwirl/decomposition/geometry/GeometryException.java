package schwirl.decomposition.geometry;

import java.util.Collection;
import java.util.List;

/** The reasons why a geometry makes no mesh. */
public final class GeometryException extends Exception {
  /** The kind of thing that is at fault. */
  public enum Subject {
    BLOCK,
    SOLID,
    PATCH,
    BOUNDARY
  }

  /**
   * One reason, with its remedy.
   *
   * @param index of the block, solid or patch; for a boundary, of its side
   * @param axis the one at fault, or -1
   */
  public record Fault(Subject subject, int index, int axis, String message) {}

  private final List<Fault> faults;

  public GeometryException(Collection<Fault> faults) {
    super(faults.iterator().next().message());
    this.faults = List.copyOf(faults);
  }

  public List<Fault> faults() {
    return faults;
  }
}
