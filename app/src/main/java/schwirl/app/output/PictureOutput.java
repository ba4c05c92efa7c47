package schwirl.app.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.analysis.plot.Pictures;
import schwirl.app.output.queue.PendingWrite;
import schwirl.io.casefile.Case;

/**
 * Draws one picture at the end of a run. Each has its own observer, so one is in memory at a time.
 */
final class PictureOutput implements Observer {
  private final Pictures.Subject subject;

  private PictureOutput(Pictures.Subject subject) {
    this.subject = subject;
  }

  /** An observer for each picture that a case asks for. */
  static List<Observer> all(
      Case setup, Pictures pictures, ForceHistory forces, Optional<RootFiles> files) {
    if (!setup.output().pictures()) {
      return List.of();
    }
    List<Pictures.Subject> subjects = new ArrayList<>(pictures.ofFlow());
    subjects.add(_ -> () -> pictures.drawForces(forces.all()));
    if (setup.time().steady()) {
      subjects.add(_ -> () -> pictures.drawResidual(files.orElseThrow().history().residuals()));
    }
    return subjects.stream().<Observer>map(PictureOutput::new).toList();
  }

  @Override
  public boolean due(OutputPoint now) {
    return now.occasion() == Occasion.END;
  }

  @Override
  public PendingWrite capture(OutputPoint now) {
    Pictures.Drawing drawing = subject.sample(now.flow());
    return PendingWrite.byRoot(drawing::save);
  }
}
