package schwirl.decomposition;

import java.util.ArrayList;
import java.util.List;
import schwirl.decomposition.mesh.GhostSource;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.Piece;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.PieceIndex;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * A box of one subdomain's cells that fills a box of another's ghosts.
 *
 * @param from in the donor's own indices; owned cells, or ghosts behind one of its boundaries
 * @param to in the receiver's own indices
 */
record Transfer(int donor, Box from, int receiver, Box to) {
  /** Those that start or end on a rank, in an order that all ranks agree on. */
  static List<Transfer> touching(int rank, Mesh mesh, Partition partition) {
    List<Piece> pieces = partition.pieces();
    PieceIndex index = new PieceIndex(pieces);
    List<Transfer> transfers = new ArrayList<>();
    for (int receiver = 0; receiver < pieces.size(); receiver++) {
      for (GhostSource source : mesh.ghostSources(pieces.get(receiver))) {
        for (int donor : index.overlapping(source.donors())) {
          if (partition.rankOf(donor) == rank || partition.rankOf(receiver) == rank) {
            Box owned = pieces.get(donor).cells();
            Box shared = owned.intersection(source.donors().cells());
            Box from = shared.relativeTo(owned);
            Side behind = source.behind();
            transfers.add(
                new Transfer(
                    donor,
                    behind == null
                        ? from
                        : from.moved(behind.axis(), behind.sign() * source.depth()),
                    receiver,
                    shared.relativeTo(source.donors().cells()).placedAt(source.ghosts())));
          }
        }
      }
    }
    return transfers;
  }
}
