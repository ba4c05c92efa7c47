package schwirl.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import schwirl.app.command.argument.FieldsArgument;
import schwirl.app.command.argument.LineArgument;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.run.LastState;
import schwirl.decomposition.diagnostics.Line;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.cgns.CgnsExport;
import schwirl.io.checkpoint.Checkpoint;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.io.results.CellExport;
import schwirl.io.results.LineProfile;
import schwirl.solver.grid.Point;

@Command(
    name = "export",
    description =
        "Writes the last state of a run: as CSV, for each cell of gas or along a line, or as CGNS.",
    sortOptions = false)
final class ExportCommand implements Subcommand {
  private static final Path STANDARD_OUTPUT = Path.of("-");

  @Parameters(paramLabel = "DIR", description = "The run's output folder.")
  Path path = Path.of("");

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "The CSV file to write; - is standard output.")
  Optional<Path> csv = Optional.empty();

  @Option(
      names = "--cgns",
      paramLabel = "FILE",
      description = "The CGNS file to write, with grids, fields and boundaries.")
  Optional<Path> cgns = Optional.empty();

  @Option(
      names = "--line",
      paramLabel = "LINE",
      description = "A line to sample: x=0.5, y=0,z=0, or two ends such as 0,0:1,1.")
  Optional<String> line = Optional.empty();

  @Option(
      names = "--fields",
      split = ",",
      paramLabel = "NAME",
      description = "More fields to write, such as mean_u,rms_v or vorticity.")
  List<String> fieldNames = new ArrayList<>();

  /** A profile or a CGNS file needs the whole state in memory, which ranks can share. */
  @Override
  public boolean needsAllRanks() {
    return line.isPresent() || cgns.isPresent();
  }

  @Override
  public int run(RankContext context) throws IOException, InputException {
    RunFolder folder = new RunFolder(path);
    checkTarget(folder);
    List<FieldComponent> fields = FieldsArgument.parse(fieldNames);
    if (cgns.isPresent()) {
      exportCgns(context, folder, cgns.get(), fields);
    } else if (line.isPresent()) {
      profile(context, folder, line.get(), fields);
    } else {
      cells(context, folder, fields);
    }
    return Exit.FINISHED;
  }

  /** The state itself is read a row at a time, and only further fields need it all in memory. */
  private void cells(RankContext context, RunFolder folder, List<FieldComponent> fields)
      throws IOException, InputException {
    Communicator alone = new Communicator(new SerialTransport());
    try (Checkpoint checkpoint = LastState.checkpointOf(folder, alone, context.screen())) {
      Case setup = CaseReader.read(checkpoint.caseText(), List.of());
      String what = MessageFormats.count(setup.mesh().gasCells(), "cell");
      double time = checkpoint.header().progress().time();
      if (fields.isEmpty()) {
        write(
            context, out -> CellExport.write(checkpoint, setup, Optional.empty(), out), what, time);
        return;
      }
      try (LastState last = LastState.of(checkpoint, setup, alone)) {
        FieldsArgument.check(fields, setup, last.flow());
        Optional<CellExport.Fields> more = Optional.of(new CellExport.Fields(last.flow(), fields));
        write(context, out -> CellExport.write(checkpoint, setup, more, out), what, time);
      }
    }
  }

  private void checkTarget(RunFolder folder) throws IOException, InputException {
    if (csv.isPresent() == cgns.isPresent()) {
      throw new InputException("Give one file to write, with either --csv FILE or --cgns FILE.");
    }
    if (cgns.isPresent() && line.isPresent()) {
      throw new InputException(
          "--line gives a profile, which needs --csv. A CGNS file holds the whole mesh.");
    }
    if (cgns.equals(Optional.of(STANDARD_OUTPUT))) {
      throw new InputException("--cgns needs the name of a file.");
    }
    Path file = csv.orElseGet(cgns::orElseThrow);
    if (Files.exists(file) && folder.holds(file)) {
      throw new InputException(
          "%s is one of the run's own files. Choose another name for %s."
              .formatted(file, csv.isPresent() ? "--csv" : "--cgns"));
    }
  }

  private void exportCgns(
      RankContext context, RunFolder folder, Path file, List<FieldComponent> fields)
      throws IOException, InputException {
    try (LastState last = LastState.of(folder, context.communicator(), context.screen())) {
      FieldsArgument.check(fields, last.setup(), last.flow());
      CgnsExport.write(file, last.setup(), last.flow(), fields);
      sayWritten(
          context,
          MessageFormats.count(last.setup().mesh().regions().size(), "zone"),
          last.flow().time(),
          file);
    }
  }

  private static void sayWritten(RankContext context, String what, double time, Path file) {
    context
        .screen()
        .say("Wrote %s at t = %s to %s.".formatted(what, MessageFormats.number(time), file));
  }

  private void profile(
      RankContext context, RunFolder folder, String text, List<FieldComponent> fields)
      throws IOException, InputException {
    try (LastState last = LastState.of(folder, context.communicator(), context.screen())) {
      FieldsArgument.check(fields, last.setup(), last.flow());
      Line path = LineArgument.parse(text, last.setup().mesh());
      List<Point> points = path.points(last.setup().mesh());
      if (points.isEmpty()) {
        throw new InputException(
            "--line \"%s\" crosses no cell of gas. \"schwirl check\" shows where the mesh lies."
                .formatted(text));
      }
      byte[] rows =
          LineProfile.csv(last.flow(), last.setup(), path, points, fields).getBytes(UTF_8);
      new CollectiveIo(context.communicator())
          .onRoot(
              () ->
                  write(
                      context,
                      out -> out.write(rows),
                      MessageFormats.count(points.size(), "point"),
                      last.flow().time()));
    }
  }

  private void write(RankContext context, Disk.Content content, String what, double time)
      throws IOException {
    Path file = csv.orElseThrow();
    if (!file.equals(STANDARD_OUTPUT)) {
      Disk.replace(file, content);
      sayWritten(context, what, time, file);
      return;
    }
    try {
      content.writeTo(new FileOutputStream(FileDescriptor.out));
    } catch (IOException e) {
      // A reader such as head may stop once it has enough.
      if (!Disk.reason(e).equals("Broken pipe")) {
        throw new IOException("Cannot export: " + Disk.reason(e) + ".", e);
      }
    }
  }
}
