package schwirl.decomposition.partition;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.transport.Network;
import schwirl.solver.gas.Variables;

/**
 * What one of the smallest steps asks of the busiest worker of a partition. Tiers take turns, so
 * their busiest add up.
 *
 * @param work in cells' worth
 * @param meanWork the same for the mean worker
 * @param messages that it waits for, one after another
 */
public record Demand(double work, double meanWork, double messages, double bytes) {
  /**
   * How a coupling goes about a step.
   *
   * @param stages the exchanges of ghosts in a step of one team
   * @param sums the collective sums in such a step
   * @param relaxes whether the subdomains of the finest tier iterate, and exchange only waveforms
   * @param sweeps of a window by those
   * @param window in the smallest steps; 1 under lockstep
   * @param overlap the cells beyond a border that they sweep
   */
  public record Rhythm(
      double stages, double sums, boolean relaxes, double sweeps, double window, int overlap) {}

  public static Demand of(Mesh mesh, Partition partition, Rhythm rhythm) {
    List<Contact> contacts = Contact.all(mesh, partition.pieces());
    double[] paces = new double[partition.tiers()];
    for (int s = 0; s < partition.pieces().size(); s++) {
      paces[partition.tierOf(s)] =
          Math.max(paces[partition.tierOf(s)], mesh.fineness(partition.pieces().get(s)));
    }
    // A collective takes one round for each doubling of the ranks.
    double rounds = Integer.SIZE - Integer.numberOfLeadingZeros(partition.ranks() - 1);
    Demand whole =
        new Demand(
            0, 0, rounds * (rhythm.relaxes ? rhythm.sweeps + 1 : rhythm.sums) / rhythm.window, 0);
    for (int tier = 0; tier < paces.length; tier++) {
      boolean iterates = rhythm.relaxes && tier == paces.length - 1;
      double steps = paces[tier] / paces[paces.length - 1];
      double sweeps = iterates ? rhythm.sweeps : 1;
      Demand one = ofOneSweep(mesh, partition, tier, contacts, iterates ? rhythm.overlap : 0);
      double exchanges =
          iterates ? (sweeps + 1) / rhythm.window : rhythm.stages + (paces.length > 1 ? 1 : 0);
      whole =
          new Demand(
              whole.work + steps * sweeps * one.work,
              whole.meanWork + steps * sweeps * one.meanWork,
              whole.messages + steps * exchanges * one.messages,
              whole.bytes + steps * (iterates ? sweeps : exchanges) * one.bytes);
    }
    return whole;
  }

  /** One step of a tier, and one exchange of its ghosts. */
  private static Demand ofOneSweep(
      Mesh mesh, Partition partition, int tier, List<Contact> contacts, int overlap) {
    double[] efforts =
        partition.pieces().stream()
            .mapToDouble(piece -> (double) piece.effort(mesh.dimension()))
            .toArray();
    double[] faces = new double[partition.ranks()];
    List<Set<Integer>> neighbours =
        Stream.<Set<Integer>>generate(HashSet::new).limit(partition.ranks()).toList();
    contacts.stream()
        .flatMap(contact -> Stream.of(contact, contact.reversed()))
        .filter(contact -> partition.tierOf(contact.own()) == tier)
        .forEach(
            contact -> {
              int rank = partition.rankOf(contact.own());
              long border = contact.joint().own().cells().cells();
              efforts[contact.own()] += (double) overlap * border;
              if (rank != partition.rankOf(contact.other())) {
                faces[rank] += (double) border;
                neighbours.get(rank).add(partition.rankOf(contact.other()));
              }
            });
    long busiest = 0;
    double total = 0;
    for (int rank = 0; rank < partition.ranks(); rank++) {
      long[] loads =
          partition.heldBy(rank).stream()
              .filter(s -> partition.tierOf(s) == tier)
              .mapToLong(s -> Math.round(efforts[s]))
              .toArray();
      busiest =
          Math.max(
              busiest,
              Balance.busiest(
                  loads, Balance.greedy(loads, partition.threads()), partition.threads()));
      total += (double) Arrays.stream(loads).sum();
    }
    return new Demand(
        (double) busiest,
        total / partition.ranks() / partition.threads(),
        neighbours.stream().mapToInt(Set::size).max().orElseThrow(),
        Arrays.stream(faces).max().orElseThrow()
            * mesh.ghostWidth()
            * Variables.count(mesh.dimension())
            * Double.BYTES);
  }

  /** The seconds of the step, if a cell's worth of work takes so many. */
  public double seconds(double cellCost, Network network) {
    return work * cellCost + messages * network.latency() + bytes / network.bandwidth();
  }
}
