package schwirl.decomposition.setup;

import schwirl.decomposition.diagnostics.notice.StallDiagnosis;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.newton.RestrictedSchwarz;
import schwirl.decomposition.partition.MemoryEstimate;
import schwirl.decomposition.partition.PartitionMode;
import schwirl.decomposition.steady.PseudoTimeCoupling;
import schwirl.decomposition.steady.StallAdvice;
import schwirl.decomposition.stepping.Coupling;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.Lookahead;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.SchwarzSettings;
import schwirl.decomposition.stepping.UnsteadyCoupling;
import schwirl.decomposition.stepping.lockstep.ExplicitLockstep;
import schwirl.decomposition.stepping.lockstep.GlobalNewtonCoupling;
import schwirl.decomposition.subcycling.ImexCoupling;
import schwirl.decomposition.subcycling.WaveformCoupling;
import schwirl.solver.implicit.ImplicitSystem;
import schwirl.solver.operator.Sources;
import schwirl.solver.time.Integrator;
import schwirl.solver.time.RungeKutta;

/** Builds the coupling that a problem asks for. A new coupling is added here. */
public final class Couplings {
  private Couplings() {}

  /**
   * What a coupling needs, known before anything is allocated.
   *
   * @param previousState whether a step needs the state before the current one, which a checkpoint
   *     must then hold too
   */
  public record Requirements(
      PartitionMode partitionMode, MemoryEstimate memory, boolean previousState) {}

  /** The coupling for a domain that holds a physical state at the given progress. Collective. */
  public static Coupling create(Problem problem, Domain domain, RunProgress progress) {
    if (problem.steady()) {
      StallAdvice advice = StallDiagnosis.adviceFor(domain, problem.settings().implicit());
      return problem.carriedOver()
          ? PseudoTimeCoupling.carryOn(
              domain, problem.settings(), problem.initial(), progress, advice)
          : PseudoTimeCoupling.start(
              domain, problem.settings(), problem.initial(), progress, advice);
    }
    return Lookahead.over(domain, problem.settings(), unsteady(problem, domain, progress));
  }

  private static UnsteadyCoupling unsteady(Problem problem, Domain domain, RunProgress progress) {
    CouplingSettings settings = problem.settings();
    if (!problem.implicitRegion().isEmpty()) {
      return new ImexCoupling(domain, settings, progress);
    }
    if (problem.coupling().windowed()) {
      return new WaveformCoupling(domain, settings, progress);
    }
    return domain.scheme().time() instanceof RungeKutta method
        ? new ExplicitLockstep(domain, method, settings.size(), progress)
        : new GlobalNewtonCoupling(domain, problem.coupling(), settings, progress);
  }

  public static Requirements needs(Problem problem) {
    boolean previousState =
        problem.coupling().windowed() || (isImplicit(problem) && !problem.steady());
    int extraStates =
        solverStates(problem)
            + couplingStates(problem)
            + Sources.states(problem.physics())
            + (previousState ? 1 : 0);
    MemoryEstimate memory =
        new MemoryEstimate(
            problem.mesh().dimension(),
            problem.scheme(),
            extraStates,
            problem.implicitRegion().isEmpty() ? 0 : regionStates(problem),
            problem.settings().schwarz().overlap());
    return new Requirements(partitionMode(problem), memory, previousState);
  }

  private static boolean isImplicit(Problem problem) {
    return problem.scheme().integrator().implicit();
  }

  /** The further copies of the state that the subdomains of an implicit region keep. */
  private static int regionStates(Problem problem) {
    return problem.settings().implicit().states(problem.mesh().dimension(), false)
        + Integrator.BDF2.scheme().slots();
  }

  /** The copies of the state that Newton's method or the pseudo-time iteration keeps. */
  private static int solverStates(Problem problem) {
    if (isImplicit(problem)) {
      return problem.settings().implicit().states(problem.mesh().dimension(), problem.steady());
    }
    return problem.steady() ? ImplicitSystem.states(true) : 0;
  }

  /** The copies of the state that the coupling keeps, beyond the integrator's and the solver's. */
  private static int couplingStates(Problem problem) {
    if (problem.coupling().windowed()) {
      return isImplicit(problem)
          ? 6 + problem.settings().schwarz().window().orElse(SchwarzSettings.IMPLICIT_WINDOW)
          : 3;
    }
    if (problem.coupling() == CouplingScheme.NEWTON_SCHWARZ) {
      return ImplicitSystem.states(false)
          + RestrictedSchwarz.states(problem.settings().schwarz().maxIterations());
    }
    return problem.coupling() == CouplingScheme.LOCKSTEP ? 0 : ImplicitSystem.states(false) + 2;
  }

  private static PartitionMode partitionMode(Problem problem) {
    boolean implicit = isImplicit(problem);
    if (problem.coupling() == CouplingScheme.WAVEFORM
        && problem.settings().schwarz().localSteps() != SchwarzSettings.LocalSteps.OFF) {
      return implicit ? PartitionMode.UNEVEN : PartitionMode.LOCAL;
    }
    if (problem.coupling().windowed()) {
      return PartitionMode.WINDOWED;
    }
    return problem.coupling() == CouplingScheme.LOCKSTEP && !implicit
        ? PartitionMode.TOGETHER
        : PartitionMode.APART;
  }
}
