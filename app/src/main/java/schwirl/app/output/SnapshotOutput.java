package schwirl.app.output;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import schwirl.app.output.queue.PendingWrite;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;
import schwirl.io.file.RunFolder;
import schwirl.io.snapshot.Snapshot;

/** Writes the snapshots: HDF5 files from each rank, and their entry in {@code fields.xdmf}. */
final class SnapshotOutput implements Observer {
  private final RunFolder folder;
  private final Schedule schedule;
  private final List<Quantity> extraFields;
  private final Optional<RootFiles> files;
  private @Nullable List<String> grids;
  private int nextNumber;
  private long lastStep;

  /** Goes on from the snapshots that the index lists. Collective. */
  SnapshotOutput(
      RunFolder folder, Case setup, Communicator communicator, Optional<RootFiles> files) {
    this.folder = folder;
    this.files = files;
    schedule = Schedule.of(setup);
    extraFields = setup.output().extraFields();
    nextNumber =
        communicator.broadcast(files.map(open -> open.index().count()).orElse(0).intValue());
    lastStep =
        communicator.broadcast(files.map(open -> open.index().lastStep()).orElse(0L).longValue());
  }

  @Override
  public boolean due(OutputPoint now) {
    return now.progress().steps() != lastStep
        && (now.occasion() == Occasion.DIVERGED || schedule.wantsFields(now.progress()));
  }

  @Override
  public PendingWrite capture(OutputPoint now) {
    RunProgress progress = now.progress();
    Snapshot snapshot =
        new Snapshot(folder, now.flow(), extraFields, progress.steps(), nextNumber++, now.keeper());
    if (grids == null) {
      grids = now.flow().domain().communicator().gather(snapshot.grids());
    }
    List<String> entry = grids;
    lastStep = progress.steps();
    return new PendingWrite(
        Optional.of(snapshot::write), () -> files.orElseThrow().index().add(progress, entry));
  }

  @Override
  public void sync() throws IOException {
    files.orElseThrow().index().sync();
  }
}
