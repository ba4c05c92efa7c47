package schwirl.decomposition.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.BoxIndex;
import schwirl.decomposition.mesh.CellsAround;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.connection.FaceConnection;
import schwirl.decomposition.partition.imex.ImplicitRegion;

/**
 * Sorts the subdomains into lockstep groups. Those of one group exchange ghosts at every stage, and
 * different groups exchange waveforms.
 *
 * <p>Each level but the finest is one group: it takes one step at a time, which leaves nothing to
 * iterate on. The groups of the finest level iterate with one another by Schwarz's method, and each
 * carries working copies of its overlap. So does the level of an implicit region, whose overlap
 * lies in the explicit levels around it.
 */
public final class LockstepGroups {
  private final List<SubdomainSpec> specs = new ArrayList<>();
  private final List<Integer> levels = new ArrayList<>();
  private final List<Integer> members = new ArrayList<>();
  private final List<List<Integer>> overlaps = new ArrayList<>();
  private final List<BlockBox> blockBoxes;
  private final BoxIndex index;
  private final boolean mixed;
  private final List<SubdomainInterface> contacts;
  private @Nullable BoxIndex overlapIndex;

  /** Subdomains with equal keys are a group. */
  private LockstepGroups(
      Mesh mesh, Partition partition, IntUnaryOperator key, IntUnaryOperator level) {
    blockBoxes = partition.boxes();
    index = new BoxIndex(blockBoxes);

    Map<Integer, Integer> numbers = new HashMap<>();
    for (int s = 0; s < blockBoxes.size(); s++) {
      int group = numbers.computeIfAbsent(key.applyAsInt(s), _ -> levels.size());
      if (group == levels.size()) {
        levels.add(level.applyAsInt(s));
        members.add(0);
        overlaps.add(new ArrayList<>());
      }
      members.set(group, members.get(group) + 1);
      specs.add(
          new SubdomainSpec(blockBoxes.get(s), group, levels.get(group), partition.rankOf(s)));
    }
    mixed = levels.size() > 1 && !partition.implicitRegion().isEmpty();
    contacts = levels.size() > 1 ? SubdomainInterface.all(mesh, blockBoxes) : List.of();
  }

  /** All in one group, as in lockstep. */
  public static LockstepGroups one(Mesh mesh, Partition partition) {
    return new LockstepGroups(mesh, partition, _ -> 0, _ -> 0);
  }

  /**
   * The groups of waveform relaxation. Those subdomains of the finest level that a body ties
   * together are one group, so that no waveform, overlap or flux register comes near the body.
   *
   * @param whole whether the finest level is one group too, or has a group for each subdomain
   * @param overlap the cells beyond an interface, ghosts included
   * @param acrossSeams whether overlaps reach into grids that do not match
   */
  public static LockstepGroups relaxing(
      Mesh mesh, Partition partition, boolean whole, int overlap, boolean acrossSeams) {
    int finest = partition.levels() - 1;
    BitSet tied = tied(mesh, partition, overlap);
    return overlapping(
        mesh,
        partition,
        s -> whole || partition.levelOf(s) < finest || tied.get(s),
        overlap,
        acrossSeams);
  }

  /** The subdomains of the finest level that a body ties together, under an overlap. */
  public static BitSet tied(Mesh mesh, Partition partition, int overlap) {
    return new BodyTies(mesh, partition.boxes(), Math.max(overlap, BodyTies.MARGIN))
        .among(s -> partition.levelOf(s) == partition.levels() - 1);
  }

  /**
   * A group for each subdomain, with its overlap, as for Schwarz's method on a linear system. That
   * only guesses at a correction, so its interfaces may pass through bodies.
   */
  public static LockstepGroups each(Mesh mesh, Partition partition, int overlap) {
    return overlapping(mesh, partition, _ -> false, overlap, true);
  }

  /** The subdomains of a level that are {@code joined} form one group. */
  private static LockstepGroups overlapping(
      Mesh mesh, Partition partition, IntPredicate joined, int overlap, boolean acrossSeams) {
    int finest = partition.levels() - 1;
    LockstepGroups groups =
        new LockstepGroups(
            mesh,
            partition,
            s -> joined.test(s) ? -1 - partition.levelOf(s) : s,
            partition::levelOf);
    List<FaceConnection> seams =
        groups.contacts.stream()
            .filter(contact -> acrossSeams && !contact.connection().matches())
            .map(contact -> groups.fromTaker(contact).connection())
            .toList();
    for (int s = 0; s < partition.boxes().size(); s++) {
      if (partition.levelOf(s) == finest
          && groups.count() > partition.levels()
          && (overlap > mesh.ghostWidth() || !seams.isEmpty())) {
        groups.addOverlap(mesh, groups.specs.get(s), overlap - mesh.ghostWidth(), seams);
      }
    }
    groups.addRegionOverlap(mesh, partition);
    return groups;
  }

  /** Each part of it goes to the rank of the first subdomain of the region that it is near. */
  private void addRegionOverlap(Mesh mesh, Partition partition) {
    ImplicitRegion region = partition.implicitRegion();
    List<SubdomainSpec> inside = specs.stream().filter(spec -> isImplicit(spec.level())).toList();
    for (BlockBox box : region.overlapTiles(mesh)) {
      // Around a solid's corner, a part of the region may reach less far than the whole.
      SubdomainSpec owner =
          inside.stream()
              .filter(
                  spec ->
                      ImplicitRegion.meets(CellsAround.of(mesh, spec.box(), region.overlap()), box))
              .findFirst()
              .orElse(inside.getFirst());
      overlaps.get(owner.group()).add(specs.size());
      specs.add(new SubdomainSpec(box, owner.group(), owner.level(), owner.rank()));
    }
  }

  private void addOverlap(Mesh mesh, SubdomainSpec owner, int depth, List<FaceConnection> seams) {
    List<Integer> own = overlaps.get(owner.group());
    List<BlockBox> taken = own.stream().map(spec -> specs.get(spec).box()).toList();
    for (BlockBox blockBox :
        Overlap.around(
            mesh, seams, owner.box(), depth, taken, wanted -> ownedByPeers(wanted, owner))) {
      own.add(specs.size());
      specs.add(new SubdomainSpec(blockBox, owner.group(), owner.level(), owner.rank()));
    }
  }

  private List<BlockBox> ownedByPeers(BlockBox wanted, SubdomainSpec owner) {
    return owners(wanted).stream()
        .filter(s -> specs.get(s).level() == owner.level() && specs.get(s).group() != owner.group())
        .map(
            s ->
                new BlockBox(
                    wanted.block(), blockBoxes.get(s).cells().intersection(wanted.cells())))
        .toList();
  }

  public List<SubdomainSpec> specs() {
    return Collections.unmodifiableList(specs);
  }

  public SubdomainSpec spec(int spec) {
    return specs.get(spec);
  }

  /** The subdomains that are subdomains. */
  public int subdomains() {
    return blockBoxes.size();
  }

  /** The subdomains of a group, without its overlaps. */
  public int members(int group) {
    return members.get(group);
  }

  /** The number of groups. */
  public int count() {
    return levels.size();
  }

  public int levelOf(int group) {
    return levels.get(group);
  }

  /** Whether a level is an implicit region, beside others that are explicit. */
  public boolean isImplicit(int level) {
    return mixed && level == 0;
  }

  /** The subdomains that own some of a box. */
  public List<Integer> owners(BlockBox blockBox) {
    return index.overlapping(blockBox);
  }

  /** The overlaps, of any group, that hold a copy of some of a box. */
  public IntStream copies(BlockBox blockBox) {
    if (specs.size() == subdomains()) {
      return IntStream.empty();
    }
    if (overlapIndex == null) {
      overlapIndex =
          new BoxIndex(specs.stream().skip(subdomains()).map(SubdomainSpec::box).toList());
    }
    return overlapIndex.overlapping(blockBox).stream().mapToInt(copy -> subdomains() + copy);
  }

  /** The subdomains of a group that are overlaps. */
  public List<Integer> overlaps(int group) {
    return Collections.unmodifiableList(overlaps.get(group));
  }

  /** Between all subdomains, if there are several groups. */
  public List<SubdomainInterface> contacts() {
    return contacts;
  }

  /**
   * A contact from the side that takes the other's flux, which is the explicit one, or else the
   * coarser level, or else the coarser grid.
   */
  public SubdomainInterface fromTaker(SubdomainInterface contact) {
    int own = spec(contact.own()).level();
    int other = spec(contact.other()).level();
    boolean takes =
        own == other
            ? contact.connection().fromCoarser().side() == contact.connection().side()
            : (own < other) != (isImplicit(own) || isImplicit(other));
    return takes ? contact : contact.reversed();
  }

  /** Whether two subdomains are in groups that relax with each other. */
  public boolean relax(int one, int other) {
    return spec(one).level() == spec(other).level() && spec(one).group() != spec(other).group();
  }

  /** The contacts across which groups relax, each in both directions. */
  public List<SubdomainInterface> borders() {
    return contacts.stream()
        .filter(contact -> relax(contact.own(), contact.other()))
        .flatMap(contact -> Stream.of(contact, contact.reversed()))
        .toList();
  }

  /** 0 or 1 for each group, so that those with an interface differ wherever two colours allow. */
  public int[] colours() {
    List<List<Integer>> neighbours =
        Stream.<List<Integer>>generate(ArrayList::new).limit(count()).toList();
    borders()
        .forEach(
            border -> neighbours.get(spec(border.own()).group()).add(spec(border.other()).group()));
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
