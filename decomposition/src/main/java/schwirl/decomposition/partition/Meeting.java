package schwirl.decomposition.partition;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.mesh.Joint;
import schwirl.decomposition.mesh.Mesh;

/**
 * Two blocks that touch, by their places in the case.
 *
 * @param ratio the largest of their cells' widths, one to the other, along any axis
 * @param matches whether their grid lines meet wherever they touch
 */
public record Meeting(int earlier, int later, double ratio, boolean matches) {
  /** Each pair of blocks, in order. */
  public static List<Meeting> all(Mesh mesh) {
    Map<List<Integer>, Meeting> found = new HashMap<>();
    for (Contact contact :
        mesh.geometry().blocks().size() > 1
            ? Contact.all(mesh, mesh.regions())
            : List.<Contact>of()) {
      Joint joint = contact.joint();
      int earlier = Math.min(joint.own().block(), joint.other().block());
      int later = Math.max(joint.own().block(), joint.other().block());
      if (earlier < later) {
        found.merge(
            List.of(earlier, later),
            new Meeting(earlier, later, joint.ratio(), joint.matches()),
            (a, b) ->
                new Meeting(earlier, later, Math.max(a.ratio, b.ratio), a.matches && b.matches));
      }
    }
    return found.values().stream()
        .sorted(Comparator.comparingInt(Meeting::earlier).thenComparingInt(Meeting::later))
        .toList();
  }
}
