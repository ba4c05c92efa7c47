package schwirl.decomposition.newton;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.decomposition.domain.LocalSubdomains;
import schwirl.decomposition.domain.StageExchange;
import schwirl.decomposition.halo.HaloExchange;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.parallel.WorkerPool;
import schwirl.solver.implicit.ImplicitSystem;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;

/**
 * Subdomains that solve one system together: all the subdomains of a run, or the subdomains of one
 * group. Its members are this rank's. A vector has an array for each, and sums do not depend on the
 * ranks.
 */
public final class DistributedSystem {
  /** What one member adds to each of some sums. */
  @FunctionalInterface
  public interface Terms {
    void set(int member, double[] terms);
  }

  /** The relative size of the change by which a derivative is found. */
  private static final double EPSILON = 3e-8;

  private final StageExchange exchange;
  private final List<ImplicitSystem> equations;
  private final double unknowns;

  /** Null for a group, which one thread works through alone. */
  private final @Nullable Domain domain;

  private DistributedSystem(StageExchange exchange, @Nullable Domain domain) {
    this.exchange = exchange;
    this.domain = domain;
    equations =
        exchange.locals().stream().map(local -> new ImplicitSystem(local.subdomain())).toList();
    long cells =
        domain != null
            ? domain.mesh().cells()
            : exchange.locals().stream()
                .mapToLong(local -> local.spec().box().cells().cells())
                .sum();
    unknowns = (double) cells * local(0).subdomain().variables();
  }

  /** All subdomains. Its methods are collective. */
  public static DistributedSystem whole(Domain domain) {
    return new DistributedSystem(domain.exchange(), domain);
  }

  /** This rank's groups. Member 0 of each is its subdomain, and the rest are overlaps. */
  public static List<DistributedSystem> ofEachGroup(LocalSubdomains subdomains) {
    return subdomains.ofEachGroup().stream()
        .map(group -> new DistributedSystem(group, null))
        .toList();
  }

  /** Shares some groups among a domain's threads. */
  public static WorkerPool.TaskSet tasks(Domain domain, List<DistributedSystem> groups) {
    return domain.tasks(
        groups.stream().mapToLong(DistributedSystem::cells).toArray(),
        groups.stream().mapToInt(group -> group.local(0).number()).toArray());
  }

  public int size() {
    return equations.size();
  }

  public LocalSubdomain local(int member) {
    return exchange.locals().get(member);
  }

  public ImplicitSystem equations(int member) {
    return equations.get(member);
  }

  /** The numbers in a vector, on all ranks. */
  public double unknowns() {
    return unknowns;
  }

  public long cells() {
    return Math.round(unknowns / local(0).subdomain().variables());
  }

  public double[][] vector(Function<ImplicitSystem, double[]> part) {
    return equations.stream().map(part).toArray(double[][]::new);
  }

  public void forEach(IntConsumer action) {
    if (domain != null) {
      domain.forEach(action);
    } else {
      for (int member = 0; member < size(); member++) {
        action.accept(member);
      }
    }
  }

  /** Some sums over the members, each divided by the unknowns. */
  double[] means(int count, Terms terms) {
    double[] sums = new double[count];
    if (domain != null) {
      sums =
          GlobalSums.everywhere(
              domain,
              count,
              (member, into) -> {
                double[] own = new double[count];
                terms.set(member, own);
                for (int n = 0; n < count; n++) {
                  into[n].add(own[n]);
                }
              });
    } else {
      double[] own = new double[count];
      for (int member = 0; member < size(); member++) {
        terms.set(member, own);
        for (int n = 0; n < count; n++) {
          sums[n] += own[n];
        }
      }
    }
    return Arrays.stream(sums).map(sum -> sum / unknowns).toArray();
  }

  /** The root mean square, from each member's sum of squares. */
  public double norm(IntToDoubleFunction squares) {
    return Math.sqrt(means(1, (member, terms) -> terms[0] = squares.applyAsDouble(member))[0]);
  }

  /**
   * Sets {@link ImplicitSystem#rhs} to the rate of change of a slot whose boundaries are filled.
   */
  public void evaluate(Slot slot, double time) {
    evaluate(slot, time, ImplicitSystem::rhs);
  }

  private void evaluate(Slot slot, double time, Function<ImplicitSystem, double[]> out) {
    IntConsumer sweep =
        member -> {
          local(member).completeGhosts(slot, time);
          local(member).subdomain().rhs(slot, time, out.apply(equations(member)));
        };
    exchange.ghosts().run(new Payload.State(slot), this::forEach, HaloExchange.NOTHING, sweep);
    exchange.exchangeFluxes(
        this::forEach, member -> local(member).correct(out.apply(equations(member)), 1));
  }

  /**
   * Sets the residual of a slot that has been evaluated. Returns its norm, which is not finite if a
   * cell is not physical.
   */
  public double measure(Slot slot) {
    return norm(member -> equations(member).measure(slot));
  }

  /**
   * Multiplies a direction by the system's Jacobian, with no matrix.
   *
   * @param length the direction's norm, relative to the sizes of the variables
   * @param then what to sum of each member's part of the product, while that is in cache
   */
  public double[] multiply(
      double[][] direction, double length, double time, double[][] product, int count, Terms then) {
    double multiple = length > 0 ? EPSILON / length : 1;
    forEach(member -> equations(member).tryOut(multiple, direction[member], time));
    evaluate(Bdf2.TRIAL, time, ImplicitSystem::trialRhs);
    return means(
        count,
        (member, terms) -> {
          equations(member).derivative(multiple, direction[member], product[member]);
          then.set(member, terms);
        });
  }
}
