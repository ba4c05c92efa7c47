package schwirl.app.run.start;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.remap.Remap;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.initial.InitialRun;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.checkpoint.CheckpointCells;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.solver.grid.CellArray;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * The state that a new run starts in, which is known to be there: the one that its case gives, or
 * that of another run, whose files stay open until this is closed.
 */
public final class FirstState implements AutoCloseable {
  private record Stored(
      InitialRun named, SourceRun source, Remap remap, boolean covers, List<String> notices) {}

  private final Case setup;
  private final Optional<Stored> stored;

  private FirstState(Case setup, Optional<Stored> stored) {
    this.setup = setup;
    this.stored = stored;
  }

  /**
   * Reads a case, and opens and checks any run that it starts from. Collective.
   *
   * @param out where the case will be written, if anywhere
   */
  public static FirstState read(
      CaseText text, List<String> overrides, Optional<Destination> out, Communicator communicator)
      throws IOException, InputException {
    Case setup = CaseReader.read(text, overrides);
    if (setup.initialRun().isEmpty()) {
      return new FirstState(setup, Optional.empty());
    }
    InitialRun named = setup.initialRun().get();
    SourceRun source = null;
    try {
      source = SourceRun.open(named, text, communicator);
      Stored stored = check(named, source, setup);
      List<String> pinned = new ArrayList<>(overrides);
      if (out.isPresent()) {
        Optional<String> path =
            new CollectiveIo(communicator)
                .askRoot(() -> out.get().pathOf(stored.source).toString());
        pinned.add(InitialRun.override(communicator.broadcast(path.orElse(""))));
      }
      if (named.fill().isEmpty()) {
        pinned.add(InitialRun.meanOverride(stored.remap.mean(communicator, source.setup().gas())));
      }
      return new FirstState(CaseReader.read(text, pinned), Optional.of(stored));
    } catch (InputException e) {
      if (source != null) {
        source.checkpoint().close();
      }
      throw refusal(named, e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The case that {@link #read} gives, for a process that works alone. */
  public static Case checked(CaseText text, List<String> overrides, Optional<Destination> out)
      throws InputException {
    try (FirstState first = read(text, overrides, out, new Communicator(new SerialTransport()))) {
      return first.setup;
    } catch (IOException e) {
      throw new InputException(Disk.describe(e));
    }
  }

  /** Refuses, without reading any state, a run to start from that is missing or still running. */
  public static void checkSource(Case setup, CaseText text) throws IOException, InputException {
    if (setup.initialRun().isPresent()) {
      InitialRun named = setup.initialRun().get();
      try {
        SourceRun.checkpointIn(SourceRun.locate(named, text), new ArrayList<>());
      } catch (InputException e) {
        throw refusal(named, e);
      }
    }
  }

  private static InputException refusal(InitialRun named, InputException cause) {
    return new InputException(
        "%s: initial.from cannot be used. %s".formatted(named.origin(), cause.getMessage()));
  }

  private static Stored check(InitialRun named, SourceRun source, Case setup)
      throws InputException {
    List<String> notices = new ArrayList<>(source.notices());
    notices.addAll(source.compareWith(setup));
    Remap remap =
        new Remap(
            source.setup().mesh(),
            new CheckpointCells(source.checkpoint()),
            setup.mesh(),
            setup.gas(),
            named.fill());
    if (!remap.overlaps()) {
      throw new InputException(
          "The mesh of %s lies wholly outside this one. Give both the same origin and units."
              .formatted(source.path()));
    }
    Optional<String> gap =
        remap
            .firstGap()
            .map(
                at ->
                    "%s does not cover all the gas of this case, such as the cell at %s"
                        .formatted(source.path(), MessageFormats.place(at, setup.dimension())));
    if (gap.isPresent() && named.fill().isEmpty()) {
      throw new InputException(
          gap.get()
              + ". Fill the rest: give [initial] a velocity, and two of density, pressure and temperature.");
    }
    gap.ifPresent(words -> notices.add(words + ". The other keys of [initial] fill the rest."));
    return new Stored(named, source, remap, gap.isEmpty(), notices);
  }

  /** The case, with all that it needs to know of the run that it starts from. */
  public Case setup() {
    return setup;
  }

  /** What the user should hear about that run. */
  public List<String> notices() {
    return stored.stream()
        .flatMap(from -> from.notices.stream().map(notice -> from.named.origin() + ": " + notice))
        .toList();
  }

  /** Words on where the state comes from, if that is another run. */
  public Optional<String> provenance() {
    return stored.map(
        from ->
            from.source.describe()
                + (from.covers && from.named.fill().isPresent()
                    ? "; it leaves nothing for the keys of [initial] to fill"
                    : ""));
  }

  /** The state at the centroids of the gas, for a look at it that allocates no subdomain. */
  public PrescribedState byPlace() {
    return stored
        .map(
            from -> {
              PrescribedState state = from.remap.byPlace();
              return from.named.perturbation().map(state::plus).orElse(state);
            })
        .orElse(setup.initial());
  }

  /** Gives a domain the state, which may not be physical. Collective. */
  public void initialise(Domain domain) throws IOException, InputException {
    // Covered cells keep this.
    domain.initialise(setup.initial());
    if (stored.isEmpty()) {
      return;
    }
    Stored from = stored.get();
    new CollectiveIo(domain.communicator()).each(() -> carryOver(from, domain));
    domain.forEach(
        s -> {
          Subdomain subdomain = domain.subdomains().get(s);
          from.named.perturbation().ifPresent(change -> perturb(subdomain, change));
          subdomain.resetBoundaryState();
        });
  }

  private static void carryOver(Stored from, Domain domain) throws IOException {
    Queue<IOException> failures = new ConcurrentLinkedQueue<>();
    domain.forEach(
        s -> {
          try {
            from.remap.onto(domain.subdomains().get(s), domain.box(s));
          } catch (UncheckedIOException e) {
            failures.add(e.getCause());
          }
        });
    if (!failures.isEmpty()) {
      throw failures.element();
    }
  }

  private static void perturb(Subdomain subdomain, PrescribedState change) {
    CellArray cells = subdomain.cells(Slot.CURRENT);
    double[] primitive = new double[subdomain.variables()];
    subdomain.forEachGas(
        (_, _, _, _, index, _, centroid) -> {
          double[] added = change.at(centroid, 0);
          if (Arrays.stream(added).anyMatch(part -> part != 0)) {
            subdomain.gas().toPrimitive(cells, index, primitive);
            Arrays.setAll(primitive, v -> primitive[v] + added[v]);
            subdomain.gas().toConserved(primitive, cells, index);
          }
        });
  }

  @Override
  public void close() {
    stored.ifPresent(from -> from.source.checkpoint().close());
  }
}
