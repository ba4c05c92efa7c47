package schwirl.io.checkpoint;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.WritableGroup;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.SteadyProgress;
import schwirl.decomposition.stepping.WindowSearch;
import schwirl.decomposition.stepping.control.StepControl;

/**
 * Stores a {@link RunProgress} in a checkpoint. What a coupling carries from step to step is a
 * {@link Section} of numbers, which is left out while it is unused. A coupling with new state of
 * its own needs one more section here, and no other change to the checkpoints.
 */
final class ProgressSections {
  /**
   * A part of the progress as a dataset, whose name and order of numbers are part of the format.
   */
  private record Section<T>(
      String name,
      T unused,
      Predicate<T> used,
      Function<T, DoubleStream> toNumbers,
      Function<double[], T> fromNumbers) {
    void save(T value, WritableGroup file) {
      if (used.test(value)) {
        file.putDataset(name, toNumbers.apply(value).toArray());
      }
    }

    T load(HdfFile file) {
      return file.getChildren().get(name) instanceof Dataset stored
          ? fromNumbers.apply((double[]) stored.getData())
          : unused;
    }
  }

  private static final Section<RunProgress.Windows> WINDOWS =
      new Section<>(
          "windows",
          RunProgress.START.windows(),
          windows -> windows.count() > 0,
          windows ->
              DoubleStream.of(
                  (double) windows.count(),
                  windows.iterations(),
                  (double) windows.exchanges(),
                  (double) windows.stageExchanges(),
                  (double) windows.redone(),
                  windows.search().steps(),
                  windows.search().trend(),
                  windows.search().cost()),
          n ->
              new RunProgress.Windows(
                  (long) n[0],
                  n[1],
                  (long) n[2],
                  (long) n[3],
                  (long) n[4],
                  new WindowSearch((int) n[5], (int) n[6], n[7])));

  private static final Section<SolverCounts> SOLVES =
      new Section<>(
          "solves",
          SolverCounts.NONE,
          solves -> solves.steps() > 0,
          solves ->
              DoubleStream.of(
                  solves.steps(),
                  solves.newtonIterations(),
                  solves.linearSolves(),
                  solves.linearIterations()),
          n -> new SolverCounts(n[0], n[1], n[2], n[3]));

  private static final Section<SteadyProgress> STEADY =
      new Section<>(
          "descent",
          SteadyProgress.NONE,
          steady -> steady.cfl() > 0,
          steady ->
              DoubleStream.concat(
                  DoubleStream.of(steady.first(), steady.now(), steady.cfl()),
                  steady.totals().stream().mapToDouble(total -> total)),
          n -> new SteadyProgress(n[0], n[1], n[2], Arrays.stream(n).skip(3).boxed().toList()));

  private static final Section<RunProgress.Settling> SETTLING =
      new Section<>(
          "settling",
          RunProgress.Settling.NONE,
          settling -> !settling.memory().isEmpty(),
          settling ->
              DoubleStream.concat(
                  DoubleStream.of(settling.from(), settling.period(), settling.steady() ? 1 : 0),
                  settling.memory().stream().mapToDouble(number -> number)),
          n ->
              new RunProgress.Settling(
                  n[0], n[1], n[2] > 0, Arrays.stream(n).skip(3).boxed().toList()));

  private static final Section<StepControl> STEP_CONTROL =
      new Section<>(
          "step_control",
          StepControl.NONE,
          control -> control.next() > 0,
          control ->
              DoubleStream.concat(
                  DoubleStream.of(
                      control.next(),
                      control.last(),
                      control.slack(),
                      control.ceiling(),
                      control.sound(),
                      (double) control.counts().steps(),
                      control.counts().time(),
                      control.counts().longest(),
                      control.counts().cflSum(),
                      (double) control.counts().rejected(),
                      (double) control.counts().exceeded()),
                  control.extremes().stream().mapToDouble(extreme -> extreme)),
          n ->
              new StepControl(
                  n[0],
                  n[1],
                  n[2],
                  n[3],
                  n[4],
                  Arrays.stream(n).skip(11).boxed().toList(),
                  new StepControl.Counts(
                      (long) n[5], n[6], n[7], n[8], (long) n[9], (long) n[10])));

  private ProgressSections() {}

  static void save(RunProgress progress, WritableGroup file) {
    file.putAttribute("time", progress.time());
    file.putAttribute("step", progress.steps());
    file.putAttribute("cell_steps", progress.cellSteps());
    file.putAttribute("first_order_steps", progress.firstOrderSteps());
    file.putAttribute("shortened_steps", progress.shortenedSteps());
    if (progress.windows().count() > 0) {
      file.putAttribute("stride", progress.stride());
    }
    WINDOWS.save(progress.windows(), file);
    SOLVES.save(progress.solves(), file);
    STEADY.save(progress.steady(), file);
    SETTLING.save(progress.settling(), file);
    STEP_CONTROL.save(progress.control(), file);
  }

  static RunProgress load(HdfFile file) {
    Function<String, Number> attribute = name -> (Number) file.getAttribute(name).getData();
    RunProgress.Windows windows = WINDOWS.load(file);
    return new RunProgress(
        attribute.apply("time").doubleValue(),
        attribute.apply("step").longValue(),
        attribute.apply("cell_steps").longValue(),
        attribute.apply("first_order_steps").longValue(),
        attribute.apply("shortened_steps").longValue(),
        windows.count() > 0 ? attribute.apply("stride").intValue() : 1,
        windows,
        SOLVES.load(file),
        STEADY.load(file),
        SETTLING.load(file),
        STEP_CONTROL.load(file));
  }
}
