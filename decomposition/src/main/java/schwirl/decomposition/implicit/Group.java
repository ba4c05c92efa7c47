package schwirl.decomposition.implicit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.Domain;
import schwirl.decomposition.Workers;
import schwirl.decomposition.exchange.Interfaces;
import schwirl.decomposition.exchange.Station;
import schwirl.decomposition.exchange.Wiring;
import schwirl.decomposition.measure.Sums;
import schwirl.solver.Equations;

/**
 * Stations that solve one system together: all the subdomains of a run, or the seats of one team.
 * Its members are this rank's. A vector has an array for each, and sums do not depend on the ranks.
 */
public final class Group {
  /** What one member adds to each of some sums. */
  @FunctionalInterface
  interface Terms {
    void set(int member, double[] terms);
  }

  /** The relative size of the change by which a derivative is found. */
  private static final double NUDGE = 3e-8;

  private final Interfaces interfaces;
  private final List<Equations> equations;
  private final double unknowns;

  /** Null for a team, which one thread works through alone. */
  private final @Nullable Domain domain;

  private Group(Interfaces interfaces, @Nullable Domain domain) {
    this.interfaces = interfaces;
    this.domain = domain;
    equations =
        interfaces.stations().stream().map(station -> new Equations(station.subdomain())).toList();
    long cells =
        domain != null
            ? domain.mesh().cells()
            : interfaces.stations().stream()
                .mapToLong(station -> station.seat().piece().cells().cells())
                .sum();
    unknowns = (double) cells * station(0).subdomain().variables();
  }

  /** All subdomains. Its methods are collective. */
  public static Group whole(Domain domain) {
    return new Group(domain.interfaces(), domain);
  }

  /** This rank's teams. Member 0 of each is its subdomain, and the rest are overlaps. */
  public static List<Group> teams(Wiring wiring) {
    return Interfaces.ofEachTeam(wiring).stream().map(team -> new Group(team, null)).toList();
  }

  /** Shares some teams among a domain's threads. */
  public static Workers.Shift shift(Domain domain, List<Group> teams) {
    return domain.shift(
        teams.stream().mapToLong(Group::cells).toArray(),
        teams.stream().mapToInt(team -> team.station(0).number()).toArray());
  }

  public int size() {
    return equations.size();
  }

  public Station station(int member) {
    return interfaces.stations().get(member);
  }

  public Equations equations(int member) {
    return equations.get(member);
  }

  /** The numbers in a vector, on all ranks. */
  public double unknowns() {
    return unknowns;
  }

  public long cells() {
    return Math.round(unknowns / station(0).subdomain().variables());
  }

  double[][] vector(Function<Equations, double[]> part) {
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
          Sums.everywhere(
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
  double norm(IntToDoubleFunction squares) {
    return Math.sqrt(means(1, (member, terms) -> terms[0] = squares.applyAsDouble(member))[0]);
  }

  /**
   * Sets {@link Equations#rate} to the rate of change of a register whose boundaries are filled.
   */
  public void evaluate(int register, double time) {
    evaluate(register, time, Equations::rate);
  }

  private void evaluate(int register, double time, Function<Equations, double[]> out) {
    IntConsumer sweep =
        member -> {
          station(member).completeGhosts(register, time);
          station(member).subdomain().residual(register, time, out.apply(equations(member)));
        };
    interfaces.post(register);
    forEach(
        member -> {
          interfaces.copyLocal(member);
          if (!interfaces.waits(member)) {
            sweep.accept(member);
          }
        });
    interfaces.await();
    if (interfaces.awaitsMessages()) {
      forEach(
          member -> {
            if (interfaces.waits(member)) {
              interfaces.copyRemote(member);
              sweep.accept(member);
            }
          });
    }
    if (interfaces.exchangeFluxes()) {
      forEach(
          member -> {
            interfaces.copyFluxes(member);
            station(member).correct(out.apply(equations(member)), 1);
          });
    }
  }

  /**
   * Sets the defect of a register that has been evaluated. Returns its norm, which is not finite if
   * a cell is not physical.
   */
  public double measure(int register) {
    return norm(member -> equations(member).measure(register));
  }

  /**
   * Multiplies a direction by the system's Jacobian, with no matrix.
   *
   * @param length the direction's norm, relative to the sizes of the variables
   * @param then what to sum of each member's part of the product, while that is in cache
   */
  double[] multiply(
      double[][] direction, double length, double time, double[][] product, int count, Terms then) {
    double multiple = length > 0 ? NUDGE / length : 1;
    forEach(member -> equations(member).tryOut(multiple, direction[member], time));
    evaluate(Equations.TRIAL, time, Equations::trialRate);
    return means(
        count,
        (member, terms) -> {
          equations(member).derivative(multiple, direction[member], product[member]);
          then.set(member, terms);
        });
  }
}
