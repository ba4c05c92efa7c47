package schwirl.decomposition.domain;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.halo.GhostInterpolator;
import schwirl.decomposition.halo.PackedBox;
import schwirl.decomposition.partition.SubdomainSpec;
import schwirl.decomposition.reflux.FluxCorrection;
import schwirl.decomposition.reflux.FluxRegister;
import schwirl.decomposition.waveform.RobinCondition;
import schwirl.decomposition.waveform.WaveformTransfer;
import schwirl.solver.grid.Side;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Integrator;

/** A subdomain on this rank: its subdomain, and what it does with the numbers that reach it. */
public final class LocalSubdomain {
  private final int number;
  private final SubdomainSpec spec;
  private final Subdomain subdomain;
  private final FluxRegister fluxRegister;
  private final Map<Side, PackedBox> fluxes = new EnumMap<>(Side.class);
  private final List<GhostInterpolator> interpolators = new ArrayList<>();
  private final List<WaveformTransfer> waveforms = new ArrayList<>();
  private final List<RobinCondition> robins = new ArrayList<>();

  /** Those whose other side is in this group, and which are made at each stage. */
  private final List<FluxCorrection> corrections = new ArrayList<>();

  LocalSubdomain(int number, SubdomainSpec spec, Subdomain subdomain, Integrator integrator) {
    this.number = number;
    this.spec = spec;
    this.subdomain = subdomain;
    fluxRegister = new FluxRegister(subdomain, integrator);
  }

  /** Its place among all subdomains. */
  public int number() {
    return number;
  }

  public SubdomainSpec spec() {
    return spec;
  }

  public Subdomain subdomain() {
    return subdomain;
  }

  public FluxRegister fluxRegister() {
    return fluxRegister;
  }

  /** The flux on a side in the last sweep, or with {@code overTime} its integral. */
  PackedBox flux(Side side, boolean overTime) {
    PackedBox flux =
        fluxes.computeIfAbsent(
            side,
            _ ->
                new PackedBox(
                    subdomain.grid().owned().layers(side, 1),
                    subdomain.variables(),
                    subdomain.interfaceFluxes().tap(side)));
    return overTime ? fluxRegister.total(side, flux) : flux;
  }

  void add(GhostInterpolator interpolator) {
    interpolators.add(interpolator);
  }

  void add(RobinCondition robin) {
    robins.add(robin);
  }

  public void add(WaveformTransfer waveform) {
    waveforms.add(waveform);
  }

  void add(FluxCorrection correction) {
    corrections.add(correction);
  }

  /** Whether all its ghosts are plain copies from its own group. */
  public boolean onlyCopies() {
    return interpolators.isEmpty() && waveforms.isEmpty();
  }

  /** Completes the ghosts of a slot, once those from its own group have been copied. */
  public void completeGhosts(int slot, double time) {
    for (int f = 0; f < waveforms.size(); f++) {
      waveforms.get(f).deliver(slot, time);
    }
    for (int f = 0; f < interpolators.size(); f++) {
      interpolators.get(f).fill(slot);
    }
    for (int r = 0; r < robins.size(); r++) {
      robins.get(r).apply(slot);
    }
    subdomain.interfacesFilled(slot, time);
  }

  /** Whether it takes a flux from its own group. */
  public boolean isCorrected() {
    return !corrections.isEmpty();
  }

  /** Adds {@code span} times the difference that its group's fluxes make to the rate of change. */
  public void correct(double[] state, double span) {
    for (int c = 0; c < corrections.size(); c++) {
      corrections.get(c).apply(state, span, null);
    }
  }

  /** Whether the cells that {@link #correct} changes are physical in a slot. */
  public boolean correctedCellsHold(int slot) {
    for (int c = 0; c < corrections.size(); c++) {
      if (Double.isInfinite(subdomain.inverseDt(slot, corrections.get(c).cells()))) {
        return false;
      }
    }
    return true;
  }
}
