package schwirl.decomposition.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import schwirl.decomposition.mesh.Joint;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.Piece;
import schwirl.solver.grid.Side;

/** A joint whose own cells belong to one subdomain, and whose other cells to one. */
public record Contact(int own, int other, Joint joint) {
  /** Each contact between the pieces of a partition, once. */
  public static List<Contact> all(Mesh mesh, List<Piece> pieces) {
    PieceIndex index = new PieceIndex(pieces);
    List<Contact> contacts = new ArrayList<>();
    BiConsumer<Integer, Joint> split =
        (own, joint) -> {
          for (int other : index.overlapping(joint.other())) {
            joint
                .reversed()
                .within(pieces.get(other).cells())
                .ifPresent(part -> contacts.add(new Contact(own, other, part.reversed())));
          }
        };
    for (int s = 0; s < pieces.size(); s++) {
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        for (Joint joint : mesh.matchingJoints(pieces.get(s), Side.of(axis, 1))) {
          split.accept(s, joint);
        }
      }
    }
    for (Joint seam : mesh.seams()) {
      for (int own : index.overlapping(seam.own())) {
        seam.within(pieces.get(own).cells()).ifPresent(part -> split.accept(own, part));
      }
    }
    return contacts;
  }

  public Contact reversed() {
    return new Contact(other, own, joint.reversed());
  }
}
