package schwirl.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.file.AppendOnlyFile;
import schwirl.io.file.RunFolder;

/** A CSV file that gains a row every few steps. Its first two columns are the time and the step. */
record StepTable(Path file, List<String> columns) {
  /** Opens it, and keeps the rows of the steps before {@code step}. */
  AppendOnlyFile open(long step) throws IOException {
    return new AppendOnlyFile(file, lengthBefore(step), header(), "");
  }

  /** Copies the rows that a restart at a step will drop. */
  void setAside(long step, RunFolder aside) throws IOException {
    AppendOnlyFile.copyRest(
        file, lengthBefore(step), header(), aside.path().resolve(file.getFileName()));
  }

  /** Some columns, from the first row in which the first of them is at least {@code least}. */
  List<double[]> read(List<String> names, double least) throws IOException {
    return new ColumnReader(names.stream().mapToInt(columns::indexOf).toArray()).read(file, least);
  }

  private String header() {
    return Csv.header(columns) + "\n";
  }

  /** Tells of the lines that lack a number, or whose step is not after that of the row before. */
  Optional<String> damage() throws IOException {
    ColumnReader reader = ColumnReader.first(columns.size());
    LongSummaryStatistics bad = new LongSummaryStatistics();
    long[] line = {0};
    double[] step = {-1};
    AppendOnlyFile.scanBytes(
        file,
        0,
        (bytes, from, to, _) -> {
          boolean row = reader.parse(bytes, from, to);
          if (++line[0] > 1 && !(row && reader.value(1) > step[0])) {
            bad.accept(line[0]);
          }
          step[0] = row ? reader.value(1) : step[0];
          return true;
        });
    if (bad.getCount() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "%s has %s damaged or out of order, %sat line %s. Averages, spectra and curves bridge what is missing by straight lines. Mend the file from a copy, or average over a later time."
            .formatted(
                file.getFileName(),
                MessageFormats.count(bad.getCount(), "row")
                    + (bad.getCount() > 1 ? " that are" : " that is"),
                bad.getCount() > 1 ? "the first " : "",
                bad.getMin()));
  }

  /** The bytes up to the end of the header, or of the last row before a step; none for step 0. */
  private long lengthBefore(long step) throws IOException {
    long[] length = {0};
    ColumnReader steps = new ColumnReader(1);
    AppendOnlyFile.scanBytes(
        file,
        0,
        (bytes, from, to, end) -> {
          // Zeros are what a power cut leaves of rows that were never synced. They are dropped,
          // unless rows before the step follow: those must not be lost to damage of another kind.
          for (int at = from; at < to; at++) {
            if (bytes[at] == 0) {
              return true;
            }
          }
          if (step == 0 || (steps.parse(bytes, from, to) && steps.value(0) >= step)) {
            return false;
          }
          length[0] = end;
          return true;
        });
    return length[0];
  }
}
