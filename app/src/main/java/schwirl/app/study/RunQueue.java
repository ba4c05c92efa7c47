package schwirl.app.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.app.launch.ChildRun;
import schwirl.app.launch.Exit;
import schwirl.app.launch.Machines;
import schwirl.app.launch.RankContext;
import schwirl.app.launch.Signals;
import schwirl.app.screen.Screen;
import schwirl.io.InputException;

/** Does the runs of a study, each in a new process, and shows the progress of the whole. */
public final class RunQueue {
  /** One run. */
  interface Task {
    /** What messages call it. */
    String label();

    /** Its work, beside that of the others. */
    double weight();

    /** Makes ready for it, and returns its command line. */
    List<String> prepare() throws IOException;

    /** Takes a line of its notices and errors. */
    void hear(String notice);

    /** Takes the exit status of its process, which is that of an interruption after a stop. */
    Ending conclude(int status) throws IOException;
  }

  /**
   * How a run ended.
   *
   * @param words for the screen; empty for none
   * @param goOn whether the runs after it are still to be done
   */
  record Ending(int status, String words, boolean goOn) {}

  private final Screen screen;
  private final Set<ChildRun> running = ConcurrentHashMap.newKeySet();
  private volatile boolean stopped;

  /** From now on a signal stops the runs gently. */
  RunQueue(Screen screen) {
    this.screen = screen;
    Signals.onStop(this::stop);
  }

  /** Refuses what would keep any study from starting its runs. */
  public static void checkStart(String command, RankContext context, Optional<Path> machines)
      throws InputException {
    if (context.launched()) {
      throw new InputException(
          command + " starts its own ranks. Run it by itself, not under mpjrun, mpirun or srun.");
    }
    if (machines.isPresent()) {
      Machines.read(machines.get());
    }
  }

  /** The options that start ranks. */
  static List<String> ranks(int ranks, String launcher, Optional<Path> machines) {
    List<String> words = new ArrayList<>(List.of("--ranks", "" + ranks, "--launcher", launcher));
    machines.ifPresent(file -> words.add("--machines=" + file));
    return words;
  }

  private void stop() {
    stopped = true;
    running.forEach(ChildRun::stop);
  }

  /**
   * Starts the tasks in order, {@code jobs} at a time. Returns the status of an interruption, or
   * else that of the first task which ended the study, or else 0.
   */
  int run(List<? extends Task> tasks, int jobs) throws IOException {
    Batch batch = new Batch(tasks);
    try (ExecutorService pool = Executors.newFixedThreadPool(jobs)) {
      IntStream.range(0, tasks.size()).forEach(n -> pool.execute(() -> batch.run(n)));
    }
    int status = batch.status();
    if (status == Exit.INTERRUPTED) {
      screen.say("The study is stopped. The same command goes on with it.");
    }
    return status;
  }

  /** Some tasks, and how far each has come. */
  private final class Batch {
    private final List<? extends Task> tasks;
    private final double[] shares;
    private int ended;
    private int status = Exit.FINISHED;
    private @Nullable Exception fault;

    Batch(List<? extends Task> tasks) {
      this.tasks = tasks;
      shares = new double[tasks.size()];
    }

    void run(int number) {
      if (!goesOn()) {
        return;
      }
      Task task = tasks.get(number);
      try {
        ChildRun child = new ChildRun(task.prepare());
        running.add(child);
        if (stopped) {
          child.stop();
        }
        int exit = child.follow(screenOf(number));
        running.remove(child);
        boolean cutShort = stopped && exit != Exit.FINISHED && exit != Exit.DIVERGED;
        end(number, task.conclude(cutShort ? Exit.INTERRUPTED : exit));
      } catch (IOException | RuntimeException e) {
        fail(e);
      }
    }

    private Screen screenOf(int number) {
      return new Screen() {
        @Override
        public void show(Kind kind, String text) {
          if (kind == Kind.NOTICE) {
            tasks.get(number).hear(text);
          }
        }

        @Override
        public void progress(double share, String detail) {
          advance(number, share, detail);
        }
      };
    }

    private synchronized boolean goesOn() {
      if (stopped && status == Exit.FINISHED) {
        status = Exit.INTERRUPTED;
      }
      return status == Exit.FINISHED && fault == null;
    }

    private synchronized void advance(int number, double share, String detail) {
      shares[number] = share;
      double done =
          IntStream.range(0, shares.length)
              .mapToDouble(n -> shares[n] * tasks.get(n).weight())
              .sum();
      screen.progress(
          done / tasks.stream().mapToDouble(Task::weight).sum(),
          tasks.get(number).label() + ": " + detail);
    }

    private synchronized void end(int number, Ending ending) {
      shares[number] = 1;
      if (!ending.words.isEmpty()) {
        screen.say(
            String.format(
                Locale.ROOT,
                "[%d/%d] %s: %s",
                ++ended,
                shares.length,
                tasks.get(number).label(),
                ending.words));
      }
      if (!ending.goOn && status == Exit.FINISHED) {
        status = ending.status;
      }
    }

    private synchronized void fail(Exception cause) {
      fault = fault == null ? cause : fault;
    }

    synchronized int status() throws IOException {
      if (fault instanceof IOException e) {
        throw e;
      }
      if (fault instanceof RuntimeException e) {
        throw e;
      }
      return status;
    }
  }
}
