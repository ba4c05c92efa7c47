package schwirl.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.study.Variation;
import schwirl.app.run.RunPlan;
import schwirl.app.run.start.Destination;
import schwirl.app.run.start.FirstState;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.refine.MeshRefinement;
import schwirl.io.casefile.toml.CaseKeys;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;

/** Checks every run of a sweep or of a grid study, and only then writes its plan. */
final class StudyPlanner {
  /** What such a study leaves in its folder. */
  private static final String FILES =
      "cases|runs|pictures|(study|references)\\.json|(sweep|convergence)\\.csv|report\\.html|submit\\.sh|.+=.*\\.sbatch";

  /**
   * The case that the runs are variants of.
   *
   * @param refinement the factor of the grid study that the text has in it already
   */
  record Source(CaseText text, List<String> overrides, double refinement) {}

  private final ParameterStudy.Kind kind;
  private final StudyFolder home;
  private final Optional<ParameterStudy> stored;

  /** The texts of the case files that are still to be written. */
  private final Map<ParameterStudy.Run, String> cases = new LinkedHashMap<>();

  /** Finds the study that the folder holds, unless that is to be replaced. */
  StudyPlanner(ParameterStudy.Kind kind, Path folder, boolean overwrite)
      throws IOException, InputException {
    this.kind = kind;
    home = new StudyFolder(folder, FILES);
    boolean goesOn = home.holdsStudyToGoOnWith(overwrite);
    stored = goesOn ? ParameterStudy.in(folder) : Optional.empty();
    if (goesOn && stored.filter(study -> study.kind() == kind).isEmpty()) {
      throw home.holdsAnother(
          "it was made by " + stored.map(study -> study.kind().command()).orElse("scale"));
    }
  }

  Optional<ParameterStudy> stored() {
    return stored;
  }

  /** The first run's case stands for that of a stored study, as every run sets the same keys. */
  static Source sourceOf(ParameterStudy study) throws InputException {
    ParameterStudy.Run first = study.runs().getFirst();
    return new Source(
        CaseText.read(study.caseOf(first)), List.of(), Variation.number(first.values().getFirst()));
  }

  /**
   * The stored study with any values that it lacks, or a new study. Nothing is written.
   *
   * @param compare whether the source is the user's, and so must give the stored cases
   * @param room the ranks of a run, and the memory of each
   */
  ParameterStudy plan(
      Source source,
      boolean compare,
      List<Variation> given,
      ParameterStudy.Workers workers,
      RunPlan.WorkerLayout room)
      throws IOException, InputException {
    List<Variation> variations =
        stored.isPresent() ? merged(stored.get().variations(), given) : given;
    Variation.checkCount(variations);
    Set<ParameterStudy.Run> old = Set.copyOf(stored.map(ParameterStudy::runs).orElse(List.of()));
    Optional<ParameterStudy.Flow> flow = stored.map(ParameterStudy::flow);
    for (ParameterStudy.Run run : ParameterStudy.runs(variations)) {
      if (old.contains(run) && !compare) {
        continue;
      }
      Case setup =
          read(source, variations, run, old.contains(run) ? Optional.empty() : Optional.of(room));
      flow = Optional.of(flow.orElseGet(() -> flowOf(setup)));
      if (old.contains(run)) {
        requireSame(setup, run);
      } else {
        cases.put(run, setup.text());
      }
    }
    return new ParameterStudy(home.path(), kind, variations, flow.orElseThrow(), workers);
  }

  private List<Variation> merged(List<Variation> old, List<Variation> given) throws InputException {
    List<String> keys = old.stream().map(Variation::key).toList();
    List<Variation> merged = new ArrayList<>(old);
    for (Variation more : given) {
      int place = keys.indexOf(more.key());
      if (place < 0) {
        throw home.holdsAnother(
            "it varies %s, and not %s".formatted(String.join(" and ", keys), more.key()));
      }
      merged.set(place, old.get(place).with(more.values()));
    }
    return merged;
  }

  private Case read(
      Source source,
      List<Variation> variations,
      ParameterStudy.Run run,
      Optional<RunPlan.WorkerLayout> room)
      throws IOException, InputException {
    try {
      List<String> overrides = new ArrayList<>(source.overrides);
      overrides.addAll(
          kind == ParameterStudy.Kind.SWEEP
              ? Variation.settings(variations, run.values())
              : List.of(
                  MeshRefinement.override(
                      source.text,
                      source.overrides,
                      Variation.number(run.values().getFirst()) / source.refinement)));
      Case setup = read(source.text, overrides);
      if (room.isPresent()) {
        RunPlan.of(setup, room.get(), List.of());
      }
      return setup;
    } catch (InputException e) {
      throw new InputException(
          "The run with %s cannot start:\n%s".formatted(run.label(), e.getMessage()));
    }
  }

  /** Checks any run that the case starts from, and names it by its path from the study's cases. */
  private Case read(CaseText text, List<String> overrides) throws IOException, InputException {
    return FirstState.checked(
        text,
        overrides,
        Optional.of(
            new Destination(
                ParameterStudy.casesIn(home.path()),
                () -> stored.isPresent() ? List.of() : Disk.list(home.path(), FILES))));
  }

  private ParameterStudy.Flow flowOf(Case setup) {
    return new ParameterStudy.Flow(
        setup.title(),
        setup.dimension(),
        setup.mesh().geometry().bounds().volume(setup.dimension()),
        switch (setup.scheme().reconstruction()) {
          case FIRST_ORDER -> 1;
          case MUSCL -> 2;
          case WENO5 -> 5;
        },
        kind == ParameterStudy.Kind.CONVERGE
            && (setup.time().steady() || setup.time().settled() > 0));
  }

  /** The copies of a case's files are named by their content, so an edited one shows too. */
  private void requireSame(Case setup, ParameterStudy.Run run) throws InputException {
    CaseKeys before = stored.orElseThrow().keysOf(run);
    CaseKeys after = CaseKeys.of(new CaseText(run.name(), setup.text()), List.of());
    Optional<String> key = CaseKeys.differing(List.of(before, after)).stream().findFirst();
    if (key.isPresent()) {
      throw home.holdsAnother(
          "%s is %s there, and %s here"
              .formatted(
                  key.get(),
                  before.values().getOrDefault(key.get(), "not given"),
                  after.values().getOrDefault(key.get(), "not given")));
    }
  }

  /** What the case of the first run says, whether or not it has been written. */
  CaseKeys first(ParameterStudy study) throws InputException {
    ParameterStudy.Run run = study.runs().getFirst();
    String text = cases.get(run);
    return text == null
        ? study.keysOf(run)
        : CaseKeys.of(new CaseText(run.name(), text), List.of());
  }

  /** Writes the new runs' cases, and then the plan that names them. */
  void write(ParameterStudy study, Source source) throws IOException {
    if (stored.isEmpty()) {
      home.clear();
    }
    Disk.writing(study.cases(), () -> Files.createDirectories(study.cases()));
    source.text.files().copyInto(study.cases());
    for (Map.Entry<ParameterStudy.Run, String> each : cases.entrySet()) {
      Disk.replace(study.caseOf(each.getKey()), each.getValue().getBytes(UTF_8));
    }
    study.write();
  }
}
