package schwirl.decomposition.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.Piece;

/**
 * Who steps with whom. A team's seats exchange ghosts at every stage, and teams exchange waveforms.
 *
 * <p>Each tier but the finest is one team: it takes one step at a time, which leaves nothing to
 * iterate on. The teams of the finest tier relax with one another, and overlap. The first seats are
 * the subdomains, in the partition's order; the overlaps follow.
 */
public final class Teams {
  private final List<Seat> seats = new ArrayList<>();
  private final List<Integer> tiers = new ArrayList<>();
  private final List<List<Integer>> overlaps = new ArrayList<>();
  private final List<Piece> pieces;
  private final PieceIndex index;
  private final List<Contact> contacts;

  /** Subdomains with equal keys are a team. */
  private Teams(Mesh mesh, Partition partition, IntUnaryOperator key, IntUnaryOperator tier) {
    pieces = partition.pieces();
    index = new PieceIndex(pieces);
    Map<Integer, Integer> numbers = new HashMap<>();
    for (int s = 0; s < pieces.size(); s++) {
      int team = numbers.computeIfAbsent(key.applyAsInt(s), _ -> tiers.size());
      if (team == tiers.size()) {
        tiers.add(tier.applyAsInt(s));
        overlaps.add(new ArrayList<>());
      }
      seats.add(new Seat(pieces.get(s), team, tiers.get(team), partition.rankOf(s)));
    }
    contacts = tiers.size() > 1 ? Contact.all(mesh, pieces) : List.of();
  }

  /** All in one team, as in lockstep. */
  public static Teams one(Mesh mesh, Partition partition) {
    return new Teams(mesh, partition, _ -> 0, _ -> 0);
  }

  /**
   * The teams of waveform relaxation.
   *
   * @param whole whether the finest tier is one team too, or has a team for each subdomain
   * @param overlap the cells beyond a border, ghosts included
   */
  public static Teams relaxing(Mesh mesh, Partition partition, boolean whole, int overlap) {
    int finest = partition.tiers() - 1;
    Teams teams =
        new Teams(
            mesh,
            partition,
            s -> partition.tierOf(s) < finest || whole ? -1 - partition.tierOf(s) : s,
            partition::tierOf);
    for (int s = 0; s < partition.pieces().size(); s++) {
      if (partition.tierOf(s) == finest && !whole && overlap > mesh.ghostWidth()) {
        teams.addOverlap(mesh, teams.seats.get(s), overlap - mesh.ghostWidth());
      }
    }
    return teams;
  }

  private void addOverlap(Mesh mesh, Seat owner, int depth) {
    List<Integer> own = overlaps.get(owner.team());
    List<Piece> taken = own.stream().map(seat -> seats.get(seat).piece()).toList();
    for (Piece piece :
        Overlap.around(mesh, owner.piece(), depth, taken, wanted -> ownedByPeers(wanted, owner))) {
      own.add(seats.size());
      seats.add(new Seat(piece, owner.team(), owner.tier(), owner.rank()));
    }
  }

  private List<Piece> ownedByPeers(Piece wanted, Seat owner) {
    return owners(wanted).stream()
        .filter(s -> seats.get(s).tier() == owner.tier() && seats.get(s).team() != owner.team())
        .map(s -> new Piece(wanted.block(), pieces.get(s).cells().intersection(wanted.cells())))
        .toList();
  }

  public List<Seat> seats() {
    return Collections.unmodifiableList(seats);
  }

  public Seat seat(int seat) {
    return seats.get(seat);
  }

  /** The seats that are subdomains. */
  public int subdomains() {
    return pieces.size();
  }

  /** The number of teams. */
  public int count() {
    return tiers.size();
  }

  public int tierOf(int team) {
    return tiers.get(team);
  }

  /** The subdomains that own some of a piece. */
  public List<Integer> owners(Piece piece) {
    return index.overlapping(piece);
  }

  /** The seats of a team that are overlaps. */
  public List<Integer> overlaps(int team) {
    return Collections.unmodifiableList(overlaps.get(team));
  }

  /** Between all subdomains, if there are several teams. */
  public List<Contact> contacts() {
    return contacts;
  }

  /** Whether two seats are in teams that relax with each other. */
  public boolean relax(int one, int other) {
    return seat(one).tier() == seat(other).tier() && seat(one).team() != seat(other).team();
  }

  /** The contacts across which teams relax, each in both directions. */
  public List<Contact> borders() {
    return contacts.stream()
        .filter(contact -> relax(contact.own(), contact.other()))
        .flatMap(contact -> Stream.of(contact, contact.reversed()))
        .toList();
  }

  /** 0 or 1 for each team, so that those with a border differ wherever two colours allow. */
  public int[] colours() {
    List<List<Integer>> neighbours =
        Stream.<List<Integer>>generate(ArrayList::new).limit(count()).toList();
    borders()
        .forEach(
            border -> neighbours.get(seat(border.own()).team()).add(seat(border.other()).team()));
    int[] colours = new int[count()];
    BitSet seen = new BitSet();
    Deque<Integer> front = new ArrayDeque<>();
    for (int first = 0; first < count(); first = seen.nextClearBit(first)) {
      seen.set(first);
      for (front.add(first); !front.isEmpty(); front.remove()) {
        for (int next : neighbours.get(front.element())) {
          if (!seen.get(next)) {
            seen.set(next);
            colours[next] = 1 - colours[front.element()];
            front.add(next);
          }
        }
      }
    }
    return colours;
  }
}
