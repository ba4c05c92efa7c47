package schwirl.decomposition.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.BoxIndex;
import schwirl.decomposition.halo.Endpoint;
import schwirl.decomposition.halo.HaloExchange;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.halo.Transfer;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.cut.stencil.Band;
import schwirl.solver.cut.stencil.GasCell;
import schwirl.solver.grid.Box;
import schwirl.solver.subdomain.Subdomain;

/** Moves the current state from one partition of a mesh to another, in one halo exchange. */
final class Repartitioning {
  private final Domain from;
  private final Domain into;
  private final List<Transfer> transfers = new ArrayList<>();

  private Repartitioning(Domain from, Domain into) {
    this.from = from;
    this.into = into;
  }

  /** Collective. */
  static void move(Domain from, Domain into) {
    Repartitioning plan = new Repartitioning(from, into);
    BoxIndex donors = new BoxIndex(from.partition().boxes());
    for (int receiver = 0; receiver < into.partition().boxes().size(); receiver++) {
      for (int donor : donors.overlapping(into.partition().boxes().get(receiver))) {
        plan.add(donor, receiver);
      }
    }
    List<Integer> receivers = into.partition().heldBy(into.communicator().rank());
    new HaloExchange(into.communicator(), into.layout(), receivers, plan.transfers)
        .run(Payload.State.CURRENT, into::forEach, HaloExchange.NOTHING, HaloExchange.NOTHING);
  }

  private void add(int donor, int receiver) {
    Optional<Subdomain> source = from.find(donor);
    Optional<Subdomain> target = into.find(receiver);
    if (source.isEmpty() && target.isEmpty()) {
      return;
    }
    BlockBox old = from.partition().boxes().get(donor);
    BlockBox next = into.partition().boxes().get(receiver);
    Box shared = old.cells().intersection(next.cells());
    int peer =
        source.isEmpty() ? from.partition().rankOf(donor) : into.partition().rankOf(receiver);
    Pair pair = new Pair(donor, receiver, peer, source, target, old, next);
    int variables = from.layout().count();
    transfers.add(
        pair.transfer(
            Transfer.Kind.START,
            variables * shared.cells(),
            (own, box) -> new Endpoint.Cells(own, shared.relativeTo(box.cells()))));
    Band band = from.mesh().cuts().band(old);
    List<GasCell> pieces = band == null ? List.of() : band.extraPieces(shared);
    if (!pieces.isEmpty()) {
      transfers.add(
          pair.transfer(
              Transfer.Kind.START,
              (long) variables * pieces.size(),
              (own, box) -> Endpoint.Listed.of(own, box, pieces)));
    }
    for (BoundaryFaces faces : from.mesh().surfaces(new BlockBox(old.block(), shared))) {
      if (faces.condition() instanceof BoundaryCondition.Outflow) {
        transfers.add(
            pair.transfer(
                Transfer.Kind.BOUNDARY_STATE,
                Boundaries.STATE_PER_FACE * faces.cells().cells(),
                (own, box) ->
                    new Endpoint.BoundaryState(
                        own, faces.side(), faces.cells().relativeTo(box.cells()))));
      }
    }
  }

  /** An old subdomain and a new one that share cells. Each is present only on its own rank. */
  private record Pair(
      int donor,
      int receiver,
      int peer,
      Optional<Subdomain> source,
      Optional<Subdomain> target,
      BlockBox old,
      BlockBox next) {
    /** Takes the count of its numbers, and where they lie in a subdomain that owns a box. */
    Transfer transfer(
        Transfer.Kind kind, long numbers, BiFunction<Subdomain, BlockBox, Endpoint> endpoint) {
      return new Transfer(
          kind,
          donor,
          receiver,
          peer,
          Math.toIntExact(numbers),
          source.map(own -> endpoint.apply(own, old)).orElse(null),
          target.map(own -> endpoint.apply(own, next)).orElse(null));
    }
  }
}
