package schwirl.app.output;

import java.util.List;
import schwirl.app.output.queue.PendingWrite;
import schwirl.decomposition.diagnostics.statistics.WallStatistics;
import schwirl.decomposition.diagnostics.surface.SurfaceElement;
import schwirl.decomposition.diagnostics.surface.SurfaceElements;
import schwirl.io.casefile.Case;
import schwirl.io.file.RunFolder;
import schwirl.io.results.BodiesFile;
import schwirl.io.results.WallsFile;

/** Writes {@code walls.csv} and {@code bodies.xdmf}, for the last state. */
final class WallOutput implements Observer {
  private final RunFolder folder;
  private final Case setup;

  WallOutput(RunFolder folder, Case setup) {
    this.folder = folder;
    this.setup = setup;
  }

  @Override
  public boolean due(OutputPoint now) {
    return now.occasion() == Occasion.END;
  }

  @Override
  public PendingWrite capture(OutputPoint now) {
    List<SurfaceElement> faces = SurfaceElements.ofWalls(now.flow());
    List<SurfaceElement> ofSolids = SurfaceElements.ofSolids(now.flow());
    WallStatistics statistics = new WallStatistics(now.flow());
    return PendingWrite.byRoot(
        () -> {
          WallsFile.write(folder, setup, faces, statistics);
          BodiesFile.write(folder, setup, now.progress().time(), ofSolids, statistics);
        });
  }
}
