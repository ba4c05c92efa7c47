package schwirl.decomposition.domain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import schwirl.decomposition.halo.Endpoint;
import schwirl.decomposition.halo.GhostInterpolator;
import schwirl.decomposition.halo.PackedBox;
import schwirl.decomposition.halo.Transfer;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.connection.FaceConnection;
import schwirl.decomposition.partition.SubdomainSpec;
import schwirl.decomposition.reflux.FluxCorrection;
import schwirl.decomposition.reflux.FluxRegister;
import schwirl.decomposition.reflux.StageCorrector;
import schwirl.decomposition.waveform.RobinCondition;
import schwirl.decomposition.waveform.WaveformTransfer;
import schwirl.solver.cut.Provisional;
import schwirl.solver.cut.stencil.GasCell;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * One of this rank's subdomains, with all that turns its neighbours' data into its ghosts and its
 * corrected fluxes.
 */
public final class LocalSubdomain {
  private final int number;
  private final SubdomainSpec spec;
  private final Subdomain subdomain;
  private final FluxRegister fluxRegister;
  private final List<GhostInterpolator> interpolators;
  private final List<RobinCondition> robins;
  private final List<FluxCorrection> corrections = new ArrayList<>();
  private final List<WaveformTransfer> waveforms = new ArrayList<>();

  /** Those that act at each stage: the corrections whose other side is in this group. */
  private final List<StageCorrector> correctors = new ArrayList<>();

  /** With {@code limited}, interpolated ghosts are held between their donors. */
  LocalSubdomain(
      Mesh mesh,
      Connectivity connectivity,
      Connectivity.Needs needs,
      Subdomain subdomain,
      boolean limited) {
    this.subdomain = subdomain;
    number = needs.number();
    spec = connectivity.groups().spec(number);
    fluxRegister = new FluxRegister(subdomain);
    interpolators =
        needs.interpolations().stream()
            .map(source -> new GhostInterpolator(mesh, source, subdomain, limited))
            .toList();
    robins =
        needs.edges().stream()
            .map(
                edge ->
                    new RobinCondition(
                        subdomain, edge.side(), edge.cells(), connectivity.transmission()))
            .toList();
    Set<FaceConnection> registered = new HashSet<>();
    for (Connectivity.CorrectedFaces faces : needs.corrections()) {
      FluxCorrection correction =
          new FluxCorrection(
              mesh,
              faces.connection(),
              spec.box(),
              subdomain,
              flux(faces.connection().side(), faces.overTime()));
      corrections.add(correction);
      if (faces.deferred()) {
        fluxRegister.defer(correction);
      } else if (faces.overTime()) {
        registered.add(faces.connection());
        fluxRegister.add(correction);
      } else {
        correctors.add(correction);
        if (registered.contains(faces.connection())) {
          fluxRegister.anticipateLast(correction);
        }
      }
    }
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
  private PackedBox flux(Side side, boolean overTime) {
    PackedBox flux =
        new PackedBox(
            subdomain.grid().owned().layers(side, 1),
            subdomain.variables(),
            subdomain.interfaceFluxes().keep(side));
    return overTime ? fluxRegister.integral(side, flux) : flux;
  }

  Endpoint endpointAt(Site site) {
    return switch (site) {
      case Site.Cells(Box box) -> new Endpoint.Cells(subdomain, box);
      case Site.Listed(List<GasCell> cells) -> Endpoint.Listed.of(subdomain, spec.box(), cells);
      case Site.Provisional(List<GasCell> cells, boolean outgoing) -> {
        Provisional states = requireNonNull(subdomain.cutCells()).provisional();
        Box list = Box.sized(cells.size(), 1, 1);
        yield new Endpoint.Part(
            new PackedBox(
                list,
                subdomain.variables(),
                outgoing ? states.outgoing(cells) : states.incoming(cells)),
            list);
      }
      case Site.BoundaryState(Side side, Box layer) ->
          new Endpoint.BoundaryState(subdomain, side, layer);
      case Site.OwnFlux(Side side, boolean overTime, Box layer) ->
          new Endpoint.Part(flux(side, overTime), layer);
      case Site.Donors(int interpolation, int share, Box box) ->
          new Endpoint.Part(interpolators.get(interpolation).donors(share), box);
      case Site.Edge(int edge, Box box) -> new Endpoint.Part(robins.get(edge).edge(), box);
      case Site.NeighbourFlux(int correction, Box box) ->
          new Endpoint.Part(corrections.get(correction).neighbourFlux(), box);
    };
  }

  /** Takes a waveform that ends here, as a source of ghosts or of a neighbour's flux. */
  void receive(WaveformTransfer waveform) {
    Transfer transfer = waveform.transfer();
    if (transfer.carriesGhosts()) {
      waveforms.add(waveform);
    } else if (transfer.target() instanceof Endpoint.Part part) {
      fluxRegister.subscribe(waveform, part.buffer());
    }
  }

  /** Whether all its ghosts are plain copies from its own group. */
  public boolean onlyCopies() {
    return interpolators.isEmpty() && waveforms.isEmpty();
  }

  /** Completes the ghosts of a slot, once those from its own group have been copied. */
  public void completeGhosts(Slot slot, double time) {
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

  /** Whether {@link #correct} has work to do. */
  public boolean isCorrected() {
    return !correctors.isEmpty();
  }

  /** Adds {@code dt} times what its {@link StageCorrector}s change in R(U). */
  public void correct(double[] state, double dt) {
    for (int c = 0; c < correctors.size(); c++) {
      correctors.get(c).correct(state, dt);
    }
  }

  /** Whether the cells that {@link #correct} changes are physical in a slot. */
  public boolean correctedCellsArePhysical(Slot slot) {
    for (int c = 0; c < correctors.size(); c++) {
      if (Double.isInfinite(subdomain.inverseDt(slot, correctors.get(c).cells()))) {
        return false;
      }
    }
    return true;
  }
}
