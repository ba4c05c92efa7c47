package schwirl.decomposition.partition;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Balance;
import schwirl.decomposition.parallel.NetworkCost;
import schwirl.solver.physics.VariableLayout;

/**
 * Estimates the work and the messages of the busiest worker of a partition, for one of the smallest
 * steps. The levels are advanced one after another, so the model adds their times.
 *
 * @param work in cells' worth
 * @param meanWork the same for the mean worker
 * @param messages that it waits for, one after another
 */
public record StepCostModel(double work, double meanWork, double messages, double bytes) {
  /**
   * How a coupling goes about a step.
   *
   * @param stages the exchanges of ghosts in a step of one group
   * @param sums the collective sums in such a step
   * @param relaxes whether the subdomains of the finest level iterate, and exchange only waveforms
   * @param sweeps of a window by those
   * @param window in the smallest steps; 1 under lockstep
   * @param overlap the cells beyond an interface that they sweep
   */
  public record Rhythm(
      double stages, double sums, boolean relaxes, double sweeps, double window, int overlap) {}

  public static StepCostModel of(Mesh mesh, Partition partition, Rhythm rhythm) {
    List<SubdomainInterface> contacts = SubdomainInterface.all(mesh, partition.boxes());
    double[] paces = paces(mesh, partition);
    double rounds = rounds(partition);
    StepCostModel whole =
        new StepCostModel(
            0, 0, rounds * (rhythm.relaxes ? rhythm.sweeps + 1 : rhythm.sums) / rhythm.window, 0);
    for (int level = 0; level < paces.length; level++) {
      boolean iterates = rhythm.relaxes && level == paces.length - 1;
      double steps = paces[level] / paces[paces.length - 1];
      double sweeps = iterates ? rhythm.sweeps : 1;
      StepCostModel one =
          ofOneSweep(mesh, partition, level, contacts, iterates ? rhythm.overlap : 0);
      double exchanges =
          iterates ? (sweeps + 1) / rhythm.window : rhythm.stages + (paces.length > 1 ? 1 : 0);
      whole =
          new StepCostModel(
              whole.work + steps * sweeps * one.work,
              whole.meanWork + steps * sweeps * one.meanWork,
              whole.messages + steps * exchanges * one.messages,
              whole.bytes + steps * (iterates ? sweeps : exchanges) * one.bytes);
    }
    return whole;
  }

  /**
   * For one step of a partition's implicit region, with the explicit steps beside it.
   *
   * @param stages those of an explicit step
   * @param evaluations of the residual in an implicit step
   * @param implicitWork of a cell's implicit step, in its explicit ones
   * @param finestSteps the explicit steps that the region's finest cells would need in that time
   */
  public static StepCostModel ofMixed(
      Mesh mesh,
      Partition partition,
      double stages,
      double evaluations,
      double implicitWork,
      double finestSteps) {
    List<SubdomainInterface> contacts = SubdomainInterface.all(mesh, partition.boxes());
    double[] paces = paces(mesh, partition);
    // Each Krylov iteration takes about three sums.
    StepCostModel whole = new StepCostModel(0, 0, 3 * evaluations * rounds(partition), 0);
    for (int level = 0; level < paces.length; level++) {
      double steps = Math.ceil(finestSteps * paces[level] / paces[0]);
      double work = level == 0 ? implicitWork : steps;
      double exchanges = level == 0 ? evaluations + 1 : steps * (stages + 1);
      StepCostModel one = ofOneSweep(mesh, partition, level, contacts, 0);
      whole =
          new StepCostModel(
              whole.work + work * one.work,
              whole.meanWork + work * one.meanWork,
              whole.messages + exchanges * one.messages,
              whole.bytes + exchanges * one.bytes);
    }
    return whole;
  }

  private static double[] paces(Mesh mesh, Partition partition) {
    double[] paces = new double[partition.levels()];
    for (int s = 0; s < partition.boxes().size(); s++) {
      paces[partition.levelOf(s)] =
          Math.max(paces[partition.levelOf(s)], mesh.fineness(partition.boxes().get(s)));
    }
    return paces;
  }

  /** A collective takes one round for each doubling of the ranks. */
  private static double rounds(Partition partition) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(partition.ranks() - 1);
  }

  /** One step of a level, and one exchange of its ghosts. */
  private static StepCostModel ofOneSweep(
      Mesh mesh, Partition partition, int level, List<SubdomainInterface> contacts, int overlap) {
    double[] efforts =
        partition.boxes().stream()
            .mapToDouble(blockBox -> (double) partition.effort().of(blockBox))
            .toArray();
    double[] faces = new double[partition.ranks()];
    List<Set<Integer>> neighbours =
        Stream.<Set<Integer>>generate(HashSet::new).limit(partition.ranks()).toList();
    contacts.stream()
        .flatMap(contact -> Stream.of(contact, contact.reversed()))
        .filter(contact -> partition.levelOf(contact.own()) == level)
        .forEach(
            contact -> {
              int rank = partition.rankOf(contact.own());
              long border = contact.connection().own().cells().cells();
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
              .filter(s -> partition.levelOf(s) == level)
              .mapToLong(s -> Math.round(efforts[s]))
              .toArray();
      busiest =
          Math.max(
              busiest,
              Balance.busiest(
                  loads, Balance.greedy(loads, partition.threads()), partition.threads()));
      total += (double) Arrays.stream(loads).sum();
    }
    return new StepCostModel(
        (double) busiest,
        total / partition.ranks() / partition.threads(),
        neighbours.stream().mapToInt(Set::size).max().orElseThrow(),
        Arrays.stream(faces).max().orElseThrow()
            * mesh.ghostWidth()
            * VariableLayout.of(mesh.dimension()).count()
            * Double.BYTES);
  }

  /** The seconds of the step, if a cell's worth of work takes so many. */
  public double seconds(double cellCost, NetworkCost network) {
    return work * cellCost + messages * network.latency() + bytes / network.bandwidth();
  }
}
