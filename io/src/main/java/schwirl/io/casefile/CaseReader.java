package schwirl.io.casefile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.ExactSolution;
import schwirl.decomposition.diagnostics.InitialStateScan;
import schwirl.decomposition.diagnostics.Probe;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.newton.ImplicitSettings;
import schwirl.decomposition.setup.auto.IntegratorChoice;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.Spelling;
import schwirl.io.casefile.initial.InitialCondition;
import schwirl.io.casefile.output.Gauges;
import schwirl.io.casefile.output.StatisticsSettings;
import schwirl.io.casefile.refine.MeshRefinement;
import schwirl.io.casefile.time.IntegratorReader;
import schwirl.io.casefile.time.Steps;
import schwirl.io.casefile.toml.CaseErrors;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.casefile.toml.Documents;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.NamedFile;
import schwirl.io.casefile.toml.Origin;
import schwirl.io.casefile.toml.Overrides;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.io.casefile.toml.TableReader;
import schwirl.io.casefile.toml.Value;
import schwirl.io.expression.Expression;
import schwirl.solver.Scheme;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;

/** Reads a whole case, and checks what can be checked without running it. */
public final class CaseReader {
  /** The version of the format, which a file may state as {@code format = 1}. */
  private static final int FORMAT = 1;

  private final CaseErrors errors = new CaseErrors();
  private final CaseText source;
  private final Value.Keys document;
  private final Table root;

  private CaseReader(CaseText source, Value.Keys document) {
    this.source = source;
    this.document = document;
    root = new Entry(errors, "", document, false).table();
  }

  /**
   * Reads a case.
   *
   * @param overrides each of the form {@code KEY=VALUE}
   * @throws InputException with every fault found
   */
  public static Case read(CaseText source, List<String> overrides) throws InputException {
    Value.Keys written = parse(source);
    Value.Keys document = Overrides.apply(written, overrides);
    Set<String> constants =
        written.keys().get("constants") instanceof Value.Keys table
            ? table.keys().keySet()
            : Set.of();
    return new CaseReader(source, document)
        .read(overrides.isEmpty() ? source.text() : Documents.write(document), constants);
  }

  /** The title of a case, which is not checked further. */
  public static String title(CaseText source) throws InputException {
    return new CaseReader(source, parse(source)).root.get("title").text("");
  }

  private static Value.Keys parse(CaseText source) throws InputException {
    return Documents.parse(source.text(), line -> new Origin(source.source(), line));
  }

  /** The gas, the mesh and the start. A part that has a fault is empty. */
  private record Flow(
      int dimension,
      StateReader states,
      Scheme scheme,
      List<NamedFile> geometryFiles,
      MeshRefinement refinement,
      Optional<Mesh> mesh,
      Optional<Mesh> room,
      Physics physics,
      Optional<InitialCondition> condition,
      Optional<InitialStateScan> initialScan) {}

  private record Measurements(
      Case.Output output,
      Case.Forces forces,
      Optional<StatisticsSettings> statistics,
      List<Probe> probes,
      Gauges gauges) {}

  private Case read(String text, Set<String> writtenConstants) throws InputException {
    checkFormat();
    String title = root.get("title").text("");
    List<NamedFile> tables = TableReader.read(root.get("tables").table(), errors, source.files());
    Table constants = root.get("constants").table();
    constants.keys().forEach(name -> define(name, constants.get(name)));
    Table timeTable = root.get("time").table();
    Table initialTable = root.get("initial").table();
    List<Table> blocks = root.get("block").tables();
    Flow flow = flow(blocks, initialTable, timeTable);
    Table decompositionTable = root.get("decomposition").table();
    Case.Time asked =
        SettingsReader.time(timeTable, flow.scheme, flow.states.gas(), flow.refinement.factor());
    Steps steps = steps(flow, asked, timeTable, decompositionTable);
    Case.Time time = asked.with(steps);
    List<ExactSolution> exact = flow.states.exact(root.get("exact").table());
    Case.Decomposition decomposition =
        DecompositionReader.read(
            decompositionTable,
            steps,
            time,
            flow.dimension,
            flow.mesh,
            flow.initialScan.map(InitialStateScan::inverseDt).orElse(0.0));
    ImplicitSettings implicit =
        SettingsReader.implicit(
            root.get("implicit").table(),
            flow.scheme.integrator().implicit() || IntegratorReader.isAuto(timeTable));
    Measurements measurements = measurements(flow, steps, time, timeTable);
    List<Expectation> expectations = ExpectationReader.read(root);
    rejectStrayConstants(constants, writtenConstants);
    errors.conclude();
    List<NamedFile> files = Stream.concat(flow.geometryFiles.stream(), tables.stream()).toList();
    return new Case(
        title,
        withCopies(text, files),
        flow.physics,
        flow.mesh.orElseThrow(),
        flow.refinement.factor(),
        blocks.getFirst().entry().origin().toString(),
        flow.condition.orElseThrow().state(),
        flow.condition.orElseThrow().run(),
        initialTable.entry().origin().toString(),
        flow.initialScan.orElseThrow(),
        exact,
        steps.scheme(),
        steps.choice(),
        time,
        decomposition,
        implicit,
        measurements.output,
        measurements.forces,
        measurements.statistics,
        measurements.probes,
        measurements.gauges,
        expectations,
        errors.columns(),
        files,
        List.copyOf(errors.notices()),
        List.copyOf(errors.doubts()));
  }

  private Flow flow(List<Table> blocks, Table initialTable, Table timeTable) {
    int dimension = BlockReader.dimension(blocks, initialTable);
    StateReader states =
        new StateReader(SettingsReader.gas(root.get("gas").table(), dimension), dimension);
    Scheme scheme = SettingsReader.scheme(root.get("scheme").table(), timeTable);
    SolidReader solids = new SolidReader(errors, dimension, source.files());
    MeshRefinement refinement = new MeshRefinement(root.get("mesh").table());
    GeometryReader shapes =
        new GeometryReader(
            errors, root, blocks, states, solids, refinement, timeTable.get("steady").given());
    Optional<Mesh> mesh = shapes.mesh(scheme.ghostWidth(), source.files().cuts());
    Optional<InitialCondition> condition =
        errors.ifValid(() -> InitialCondition.read(initialTable, dimension, states::state));
    Optional<PrescribedState> initial = condition.map(InitialCondition::state);
    Optional<Mesh> room = mesh.or(shapes::bareMesh);
    ForcingReader forcings = new ForcingReader(root, states);
    room.ifPresent(forcings::checkOn);
    Physics physics = new Physics(states.gas(), forcings.forcing(room, initial));
    Optional<InitialStateScan> scan =
        room.flatMap(
            cells ->
                initial.map(state -> InitialStateScan.of(cells, cells.regions(), physics, state)));
    scan.ifPresent(start -> checkInitial(start, initialTable, dimension));
    return new Flow(
        dimension,
        states,
        scheme,
        solids.files(),
        refinement,
        mesh,
        room,
        physics,
        condition,
        scan);
  }

  private static Steps steps(Flow flow, Case.Time time, Table table, Table decomposition) {
    Gas gas = flow.states.gas();
    Steps asked = new Steps(flow.scheme, time.step(), time.tolerance(), Optional.empty());
    if (IntegratorReader.isAuto(table) && !time.steady()) {
      return flow.initialScan
          .filter(scan -> flow.mesh.isPresent() && scan.fault().isEmpty())
          .map(scan -> chosen(flow, asked, table, decomposition, scan.inverseDt()))
          .orElse(asked);
    }
    flow.initialScan.ifPresent(
        start ->
            SettingsReader.checkStability(
                table,
                flow.scheme,
                gas,
                time.step(),
                flow.condition.orElseThrow().known() ? start.inverseDt() : 0));
    return asked;
  }

  private static Steps chosen(
      Flow flow, Steps asked, Table table, Table decomposition, double inverseDt) {
    Function<OptionalDouble, IntegratorChoice> choice =
        step ->
            IntegratorChoice.of(
                flow.mesh.orElseThrow(),
                flow.physics,
                flow.scheme,
                flow.condition.orElseThrow().state(),
                step,
                flow.refinement.factor(),
                DecompositionReader.statedOverlap(decomposition, flow.scheme));
    return asked.under(
        IntegratorReader.choose(table, asked, inverseDt, choice), flow.states.gas(), inverseDt);
  }

  private Measurements measurements(Flow flow, Steps steps, Case.Time time, Table timeTable) {
    Table outputTable = root.get("output").table();
    Case.Output output =
        SettingsReader.output(
            outputTable, time, flow.mesh, root.get("statistics").given(), steps.chosenImplicit());
    Table forcesTable = root.get("forces").table();
    Case.Forces forces = SettingsReader.forces(forcesTable, flow.dimension, time);
    long cells = flow.mesh.map(Mesh::cells).orElse(1L);
    Optional<StatisticsSettings> statistics =
        StatisticsSettings.read(
            root,
            new StatisticsSettings(
                forces.averageFrom(),
                forcesTable.get("average_from").given(),
                false,
                steps.sampleRate(flow.states.gas(), cells)),
            time.end());
    List<Probe> probes = ProbeReader.read(errors, root, flow.dimension, flow.room);
    ProbeReader.checkSettled(root, timeTable, time, flow.dimension);
    List<Table> planes = root.get("plane").tables();
    Gauges gauges =
        Gauges.read(
            planes,
            BlockReader.names(planes, "plane"),
            outputTable.get("history_flows"),
            forces.pressure(),
            flow.dimension,
            flow.mesh);
    return new Measurements(output, forces, statistics, probes, gauges);
  }

  private static void checkInitial(InitialStateScan scan, Table initial, int dimension) {
    scan.fault()
        .ifPresent(
            cell ->
                initial
                    .get(cell.name())
                    .fault(StateReader.complaint("the initial", cell, dimension)));
  }

  /** Keeps the text's comments and layout, where its paths can be replaced as they stand. */
  private String withCopies(String text, List<NamedFile> files) throws InputException {
    if (files.isEmpty()) {
      return text;
    }
    String plain =
        Documents.write(
            Overrides.apply(document, files.stream().map(NamedFile::override).toList()));
    String kept = text;
    for (NamedFile file : files) {
      for (String quote : List.of("\"", "'")) {
        kept = kept.replace(quote + file.written() + quote, quote + file.content().copy() + quote);
      }
    }
    return Documents.write(parse(new CaseText(source.source(), kept))).equals(plain) ? kept : plain;
  }

  private void checkFormat() throws InputException {
    Entry format = root.get("format");
    if (format.given() && format.whole(1, Integer.MAX_VALUE) > FORMAT) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: this case is in a newer format than %d, the newest that this Schwirl reads. Use a newer Schwirl.",
              format.origin(),
              FORMAT));
    }
  }

  private void define(String name, Entry entry) {
    if (Expression.RESERVED.contains(name)) {
      entry.fault(
          "a constant cannot be named %s, which has a meaning already. Choose another name."
              .formatted(name));
    } else if (!name.matches(Expression.NAME)) {
      entry.fault(
          "a constant cannot be named %s. Start with a letter, and use letters, digits and _."
              .formatted(Documents.quoted(name)));
    } else if (Expression.DEFAULTS.containsKey(name) && errors.usedNames().contains(name)) {
      entry.fault(
          "the constant %s is used above its definition, where it would be %s. Move it up, or choose another name."
              .formatted(name, MessageFormats.number(Expression.DEFAULTS.get(name))));
    } else {
      errors
          .constants()
          .put(name, errors.ifValid(() -> entry.number(Range.ANY)).orElse(Double.NaN));
    }
  }

  /** A constant that an override adds, and that nothing uses, is a misspelt one. */
  private void rejectStrayConstants(Table constants, Set<String> written) {
    for (String name : constants.keys()) {
      if (!written.contains(name) && !errors.usedNames().contains(name)) {
        constants
            .get(name)
            .fault(
                "unknown constant %s. %s"
                    .formatted(Documents.quoted(name), Spelling.hint(name, written)));
      }
    }
  }
}
