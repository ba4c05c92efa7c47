package schwirl.io.casefile.toml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import schwirl.decomposition.parallel.Communicator;
import schwirl.io.InputException;
import schwirl.io.Spelling;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.TextFile;
import schwirl.io.shape.CaseFiles;

/**
 * The text of a case, with plain line ends.
 *
 * @param source what messages call it
 * @param files finds the geometry files, the tables and the run that it names
 */
public record CaseText(String source, String text, CaseFiles files) {
  /** A text whose paths are relative to the working folder. */
  public CaseText(String source, String text) {
    this(source, text, new CaseFiles(Path.of("")));
  }

  /** A way to get a text. */
  @FunctionalInterface
  public interface Source {
    CaseText get() throws InputException;
  }

  /** The cases in the program, in the order in which they are listed. */
  public static final List<String> BUNDLED =
      List.of(
          "circular-cylinder",
          "square-cylinder",
          "slow-square-cylinder",
          "sod",
          "sonic-tube",
          "double-rarefaction",
          "left-blast",
          "right-blast",
          "colliding-shocks",
          "standing-contact",
          "si-tube",
          "smooth-wave",
          "acoustic-pulse",
          "isentropic-vortex",
          "four-block-vortex",
          "gresho",
          "shock-interface",
          "oblique-shock",
          "forward-step",
          "double-mach",
          "sedov",
          "supersonic-vortex",
          "wedge",
          "bow-shock",
          "nozzle",
          "naca0012",
          "naca0012-transonic",
          "naca0012-laminar",
          "manufactured",
          "couette",
          "taylor-couette",
          "blasius",
          "cavity",
          "cubic-cavity",
          "oscillating-lid",
          "flat-plate",
          "cylinder-re40",
          "channel-cylinder",
          "channel-shedding",
          "parabola",
          "spinning-cylinder",
          "sphere",
          "viscous-shock-tube",
          "taylor-green",
          "nested-cylinder",
          "eight-block-cylinder",
          "mixing-layer");

  /** Reads a file or, if there is none, the bundled case of that name. */
  public static CaseText find(String name) throws InputException {
    Path file = Path.of(name);
    if (BUNDLED.contains(name) && !Files.isRegularFile(file)) {
      return bundled(name);
    }
    if (!Files.exists(file) && !name.contains("/") && !name.contains(".")) {
      throw new InputException(
          "There is no file or bundled case \"%s\". %s"
              .formatted(name, Spelling.hint(name, BUNDLED)));
    }
    return read(file);
  }

  public static CaseText bundled(String name) throws InputException {
    try (InputStream in =
        BUNDLED.contains(name)
            ? CaseText.class.getResourceAsStream("/test-cases/" + name + ".toml")
            : null) {
      if (in == null) {
        throw new InputException(
            "There is no bundled case \"%s\". %s".formatted(name, Spelling.hint(name, BUNDLED)));
      }
      return new CaseText(name + ".toml", new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static CaseText read(Path file) throws InputException {
    return new CaseText(
        file.toString(),
        TextFile.read(file, "a case file"),
        new CaseFiles(file.resolveSibling("")));
  }

  /**
   * The root reads for all ranks, so that they cannot come to differ. Collective, as is reading a
   * case from the result.
   */
  public static CaseText onRoot(Communicator communicator, Source source)
      throws IOException, InputException {
    CaseText found =
        new CollectiveIo(communicator).askRoot(source::get).orElse(new CaseText("", ""));
    return new CaseText(
        communicator.broadcast(found.source),
        communicator.broadcast(found.text),
        found.files.onRoot(communicator));
  }

  /** The same, with the files that another text from its folder has read already. */
  public CaseText beside(CaseText other) {
    return new CaseText(source, text, other.files);
  }

  /** The file's name without its ending, fit to name a folder. */
  public String name() {
    String name = Path.of(source).getFileName().toString().replaceFirst("(?i)\\.toml$", "");
    return name.matches("\\.*") ? "case" : name;
  }
}
