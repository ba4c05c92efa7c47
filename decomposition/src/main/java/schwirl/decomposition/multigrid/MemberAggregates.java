package schwirl.decomposition.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.connection.FaceConnection;
import schwirl.decomposition.partition.SubdomainInterface;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.sparse.BlockMatrix;
import schwirl.solver.sparse.CellAggregation;
import schwirl.solver.sparse.CellAggregation.Contact;
import schwirl.solver.sparse.CoarsePattern;

/** Finds which aggregates of the first coarse level each member's cells lie in, and touch. */
final class MemberAggregates {
  private final SystemLayout layout;
  private final AggregateGrid grid;
  private final List<List<FaceConnection>> connections = new ArrayList<>();

  MemberAggregates(SystemLayout layout, AggregateGrid grid) {
    this.layout = layout;
    this.grid = grid;
    layout.boxes().forEach(_ -> connections.add(new ArrayList<>()));
    for (SubdomainInterface contact : SubdomainInterface.all(layout.mesh(), layout.boxes())) {
      connections.get(contact.own()).add(contact.connection());
      connections.get(contact.other()).add(contact.connection().reversed());
    }
  }

  /** The entries of the coarse matrix that a member adds to. */
  CoarsePattern pattern(int member) {
    BlockBox own = layout.boxes().get(member);
    Box aggregates = grid.covering(own.cells());
    LongStream.Builder pairs = LongStream.builder();
    aggregates.forEach(
        (i, j, k) -> {
          int row = grid.at(own.block(), i, j, k);
          pairs.add(CoarsePattern.pair(row, row));
          for (Side side : Side.all(layout.mesh().dimension())) {
            Box next = Box.cell(i, j, k).beyond(side, 1);
            if (aggregates.contains(next.x0(), next.y0(), next.z0())) {
              pairs.add(
                  CoarsePattern.pair(row, grid.at(own.block(), next.x0(), next.y0(), next.z0())));
            }
          }
        });
    Box cells = own.cells();
    for (Contact contact : contacts(member)) {
      int line = contact.cell() / cells.size(0);
      int row =
          grid.holding(
              own.block(),
              cells.x0() + contact.cell() % cells.size(0),
              cells.y0() + line % cells.size(1),
              cells.z0() + line / cells.size(1));
      pairs.add(CoarsePattern.pair(row, contact.aggregate()));
    }
    return new CoarsePattern(pairs.build());
  }

  /** For the matrix of a member, whose {@link #pattern} this is. */
  CellAggregation aggregation(int member, CoarsePattern pattern, BlockMatrix matrix) {
    BlockBox own = layout.boxes().get(member);
    Box cells = own.cells();
    return new CellAggregation(
        matrix,
        cells.relativeTo(cells),
        pattern,
        (i, j, k) -> grid.holding(own.block(), cells.x0() + i, cells.y0() + j, cells.z0() + k),
        contacts(member));
  }

  private List<Contact> contacts(int member) {
    Box owned = layout.boxes().get(member).cells();
    List<Contact> contacts = new ArrayList<>();
    for (FaceConnection connection : connections.get(member)) {
      connection
          .own()
          .cells()
          .forEach(
              (i, j, k) ->
                  addContacts(connection, Box.cell(i, j, k), owned.offsetOf(i, j, k), contacts));
    }
    return contacts;
  }

  /** At a seam, a face is shared among the aggregates beyond it by the cells that it covers. */
  private void addContacts(FaceConnection connection, Box cell, int place, List<Contact> contacts) {
    BlockBox other = connection.other();
    Box touched = other.cells();
    FaceConnection.@Nullable Cover[] covers = new FaceConnection.Cover[3];
    for (int axis = 0; axis < layout.mesh().dimension(); axis++) {
      if (axis != connection.side().axis()) {
        FaceConnection.Cover cover = connection.cover(axis, cell.low(axis));
        covers[axis] = cover;
        touched = touched.with(axis, (int) cover.from(), (int) Math.ceil(cover.to()));
      }
    }
    grid.covering(touched.intersection(other.cells()))
        .forEach(
            (i, j, k) -> {
              double share = share(covers[0], i) * share(covers[1], j) * share(covers[2], k);
              if (share > 0) {
                contacts.add(
                    new Contact(
                        place, connection.side(), grid.at(other.block(), i, j, k), (float) share));
              }
            });
  }

  /** Along one axis, which has no cover if it is the face's normal, or absent. */
  private double share(FaceConnection.@Nullable Cover cover, int aggregate) {
    if (cover == null) {
      return 1;
    }
    double from = Math.max(cover.from(), (double) aggregate * grid.width());
    double to = Math.min(cover.to(), (aggregate + 1.0) * grid.width());
    return cover.share() * (to - from) / (cover.to() - cover.from());
  }
}
