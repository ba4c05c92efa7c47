package schwirl.decomposition.newton;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.decomposition.domain.LocalSubdomains;
import schwirl.decomposition.domain.StageExchange;
import schwirl.decomposition.halo.HaloExchange;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.halo.SubdomainLoop;
import schwirl.decomposition.linear.VectorSpace;
import schwirl.decomposition.multigrid.SystemLayout;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.decomposition.parallel.WorkerPool;
import schwirl.decomposition.partition.Effort;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.SubdomainSpec;
import schwirl.solver.implicit.ImplicitSystem;
import schwirl.solver.implicit.PseudoTimeStep;
import schwirl.solver.time.Slot;

/**
 * The nonlinear system {@code F(U) = 0} of subdomains that are solved together. These are either
 * all the subdomains of a run, or those of one Schwarz group. Each subdomain on this rank holds one
 * part of the system and of every vector. No sum depends on how the parts are spread over the
 * ranks.
 */
public final class DistributedSystem implements VectorSpace {
  private final StageExchange exchange;
  private final List<ImplicitSystem> parts;
  private final double unknowns;

  /** The threads and ranks that share a system. */
  private record Workers(SubdomainLoop threads, Communicator ranks) {}

  /** Null for a group that one thread works through alone. */
  private final @Nullable Workers workers;

  private final SystemLayout layout;
  private final int variables;

  private DistributedSystem(
      Domain domain,
      StageExchange exchange,
      List<SubdomainSpec> members,
      @Nullable Workers workers) {
    this.exchange = exchange;
    this.workers = workers;
    variables = domain.layout().count();
    layout =
        new SystemLayout(
            domain.mesh(),
            members.stream().map(SubdomainSpec::box).toList(),
            members.stream().mapToInt(member -> workers == null ? 0 : member.rank()).toArray(),
            workers == null ? new Communicator(new SerialTransport()) : workers.ranks,
            this::forEach);
    long volumes =
        members.stream().mapToLong(spec -> domain.mesh().cuts().gasCells(spec.box())).sum();
    parts = exchange.locals().stream().map(local -> new ImplicitSystem(local.subdomain())).toList();
    // A subdomain may lie wholly inside a body.
    unknowns = (double) Math.max(1, volumes) * variables;
  }

  /** The system of all subdomains. Its methods are collective. */
  public static DistributedSystem whole(Domain domain) {
    return new DistributedSystem(
        domain,
        domain.exchange(),
        LockstepGroups.one(domain.mesh(), domain.partition()).specs(),
        new Workers(domain::forEach, domain.communicator()));
  }

  /**
   * A system for each of this rank's groups that has a single subdomain. Part 0 is the subdomain,
   * and the rest its overlap.
   */
  public static List<DistributedSystem> ofEachSingleGroup(
      Domain domain, LocalSubdomains subdomains) {
    return subdomains.ofEachSingleGroup().stream()
        .map(
            group ->
                new DistributedSystem(
                    domain,
                    group,
                    group.locals().stream().map(LocalSubdomain::spec).toList(),
                    null))
        .toList();
  }

  /**
   * The system of a group that all workers solve together. Its methods are collective, even for a
   * rank that holds no part of it.
   */
  public static DistributedSystem shared(Domain domain, LocalSubdomains subdomains, int group) {
    StageExchange exchange = subdomains.ofGroup(group);
    return new DistributedSystem(
        domain,
        exchange,
        subdomains.groups().specs().stream().filter(spec -> spec.group() == group).toList(),
        new Workers(domain.tasks(exchange.locals())::run, domain.communicator()));
  }

  /** Shares some groups among a domain's threads. */
  public static WorkerPool.TaskSet tasks(Domain domain, List<DistributedSystem> groups) {
    Effort effort = domain.partition().effort();
    return domain.tasks(
        groups.stream()
            .mapToLong(
                group ->
                    group.exchange.locals().stream()
                        .mapToLong(local -> effort.of(local.spec().box()))
                        .sum())
            .toArray(),
        groups.stream().mapToInt(group -> group.local(0).number()).toArray());
  }

  @Override
  public int size() {
    return parts.size();
  }

  public LocalSubdomain local(int part) {
    return exchange.locals().get(part);
  }

  ImplicitSystem part(int part) {
    return parts.get(part);
  }

  List<ImplicitSystem> parts() {
    return parts;
  }

  SystemLayout layout() {
    return layout;
  }

  int variables() {
    return variables;
  }

  /** One part's step towards a steady flow. */
  public PseudoTimeStep pseudoTimeStep(int part) {
    return new PseudoTimeStep(part(part));
  }

  /** The number of unknowns, on all ranks. */
  public double unknowns() {
    return unknowns;
  }

  @Override
  public double[] newPart(int part) {
    return part(part).newVector();
  }

  @Override
  public void forEach(IntConsumer action) {
    if (workers != null) {
      workers.threads.forEach(action);
    } else {
      for (int part = 0; part < size(); part++) {
        action.accept(part);
      }
    }
  }

  @Override
  public double[] means(int count, Terms terms) {
    double[][] own = new double[size()][count];
    forEach(part -> terms.set(part, own[part]));
    return means(count, own);
  }

  private double[] means(int count, double[][] own) {
    double[] sums = new double[count];
    if (workers != null) {
      sums = GlobalSums.everywhere(workers.ranks, count, own);
    } else {
      for (double[] ofPart : own) {
        for (int n = 0; n < count; n++) {
          sums[n] += ofPart[n];
        }
      }
    }
    return Arrays.stream(sums).map(sum -> sum / unknowns).toArray();
  }

  /** Sets each part's {@link ImplicitSystem#rhs} to R(U) of a slot whose boundaries are filled. */
  public void evaluate(Slot slot, double time) {
    evaluate(slot, time, part -> part(part).rhs(), HaloExchange.NOTHING);
  }

  /** Completes the ghosts of a slot whose boundaries are filled. */
  void exchangeGhosts(Slot slot, double time) {
    exchange
        .ghosts()
        .run(
            new Payload.State(slot),
            this::forEach,
            HaloExchange.NOTHING,
            part -> local(part).completeGhosts(slot, time));
  }

  /**
   * Writes R(U) of a slot, and takes the {@link #means} of terms that depend on it. Each part's are
   * found as soon as its R(U) is, while that is in cache.
   */
  double[] evaluate(Slot slot, double time, IntFunction<double[]> out, int count, Terms terms) {
    double[][] own = new double[size()][count];
    evaluate(slot, time, out, part -> terms.set(part, own[part]));
    return means(count, own);
  }

  /** Exchanges the ghosts of a slot, and writes its R(U), with the interface fluxes corrected. */
  private void evaluate(Slot slot, double time, IntFunction<double[]> out, IntConsumer then) {
    IntConsumer sweep =
        part -> {
          local(part).completeGhosts(slot, time);
          local(part).subdomain().rhs(slot, time, out.apply(part));
          if (!local(part).isCorrected()) {
            then.accept(part);
          }
        };
    IntConsumer correct =
        part -> {
          if (local(part).isCorrected()) {
            local(part).correct(out.apply(part), 1);
            then.accept(part);
          }
        };
    exchange.ghosts().run(new Payload.State(slot), this::forEach, HaloExchange.NOTHING, sweep);
    exchange.exchangeFluxes(this::forEach, correct);
  }

  /**
   * Sets the residual F(U) of a slot that has been evaluated. Returns its norm, which is not finite
   * if a cell is not physical.
   */
  public double computeResidual(Slot slot) {
    return norm(part -> part(part).computeResidual(slot));
  }
}
