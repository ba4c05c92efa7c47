package schwirl.io.shape;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.cut.cutter.CutCache;
import schwirl.decomposition.geometry.Shape;
import schwirl.decomposition.geometry.TriangleMesh;
import schwirl.decomposition.parallel.Communicator;
import schwirl.io.InputException;
import schwirl.io.file.KeptFile;
import schwirl.solver.grid.Point;

/**
 * Finds the geometry files and the tables of a case, and reads each once, however often the case is
 * read.
 */
public final class CaseFiles {
  private final Path folder;
  private final Optional<Communicator> ranks;

  /** By the path as written, and by that of the copy. */
  private final Map<List<Object>, GeometryFile> known = new HashMap<>();

  private final Map<List<Object>, TableFile> tables = new HashMap<>();
  private final CutCache cuts = new CutCache();

  /** For a case whose paths are relative to a folder. */
  public CaseFiles(Path folder) {
    this(folder, Optional.empty());
  }

  private CaseFiles(Path folder, Optional<Communicator> ranks) {
    this.folder = folder;
    this.ranks = ranks;
  }

  /** The root reads for all ranks, which need not see the files. That makes reading collective. */
  public CaseFiles onRoot(Communicator communicator) {
    return communicator.size() == 1 ? this : new CaseFiles(folder, Optional.of(communicator));
  }

  /**
   * The file at a path.
   *
   * @param typed whether the path is from the command line, and so may also be relative to the
   *     working folder
   */
  public GeometryFile read(String path, boolean typed) throws InputException {
    GeometryFile file = known.get(List.of(path, typed));
    if (file == null) {
      file = ranks.isEmpty() ? find(path, typed) : share(ranks.get(), path, typed);
      known.put(List.of(path, typed), file);
      known.putIfAbsent(List.of(file.file().copy(), true), file);
    }
    return file;
  }

  /** The table at a path, which is found as {@link #read} finds a geometry file. */
  public TableFile table(String path, boolean typed) throws InputException {
    TableFile table = tables.get(List.of(path, typed));
    if (table == null) {
      Optional<TableFile.Text> found = askRoot(() -> TableFile.Text.read(locate(path, typed)));
      table =
          ranks
              .map(
                  all ->
                      new TableFile.Text(
                          share(all, found.map(TableFile.Text::file)),
                          all.broadcast(found.map(TableFile.Text::content).orElse(""))))
              .or(() -> found)
              .orElseThrow()
              .parse();
      tables.put(List.of(path, typed), table);
      tables.putIfAbsent(List.of(table.file().copy(), true), table);
    }
    return table;
  }

  /** Where all readings of the case keep their cut cells. */
  public CutCache cuts() {
    return cuts;
  }

  /** Gives a folder a copy of each file that has been read. */
  public void copyInto(Path target) throws IOException {
    Map<String, KeptFile> byCopy = new TreeMap<>();
    Stream.concat(
            known.values().stream().map(GeometryFile::file),
            tables.values().stream().map(TableFile::file))
        .forEach(file -> byCopy.put(file.copy(), file));
    for (KeptFile file : byCopy.values()) {
      file.copyInto(target);
    }
  }

  private GeometryFile find(String written, boolean typed) throws InputException {
    return GeometryFile.read(locate(written, typed));
  }

  /** On the root: what a path of the case names, or where that should be if it is not there. */
  public Path locate(String written, boolean typed) throws InputException {
    List<Path> places = new ArrayList<>();
    try {
      for (String path : List.of(written, written.replace('\\', '/'))) {
        places.add(folder.resolve(path));
        if (path.startsWith("~/")) {
          places.add(Path.of(System.getProperty("user.home"), path.substring(2)));
        } else if (typed) {
          places.add(Path.of(path));
        }
      }
    } catch (InvalidPathException e) {
      throw new InputException("its path cannot name a file here: " + e.getReason() + ".");
    }
    return places.stream().filter(Files::exists).findFirst().orElse(places.getFirst());
  }

  private interface Reading<T> {
    T get() throws InputException;
  }

  /** What the root reads, which the other ranks lack. Its fault is theirs too. */
  private <T> Optional<T> askRoot(Reading<T> reading) throws InputException {
    if (ranks.isEmpty()) {
      return Optional.of(reading.get());
    }
    Communicator communicator = ranks.get();
    Optional<T> found = Optional.empty();
    String fault = "";
    try {
      found = communicator.isRoot() ? Optional.of(reading.get()) : found;
    } catch (InputException e) {
      fault = String.valueOf(e.getMessage());
    }
    fault = communicator.broadcast(fault);
    if (!fault.isEmpty()) {
      throw new InputException(fault);
    }
    return found;
  }

  private static KeptFile share(Communicator communicator, Optional<KeptFile> found) {
    return new KeptFile(
        Path.of(communicator.broadcast(found.map(file -> file.source().toString()).orElse(""))),
        communicator.broadcast(found.map(KeptFile::copy).orElse("")));
  }

  private GeometryFile share(Communicator communicator, String path, boolean typed)
      throws InputException {
    Optional<GeometryFile> found = askRoot(() -> find(path, typed));
    KeptFile kept = share(communicator, found.map(GeometryFile::file));
    List<String> remarks =
        communicator.broadcast(found.map(GeometryFile::remarks).orElse(List.of()));
    Optional<Shape> shape = found.map(GeometryFile::shape);
    double[] vertices =
        communicator.broadcast(shape.map(CaseFiles::vertices).orElse(new double[0]));
    double[] corners = communicator.broadcast(shape.map(CaseFiles::corners).orElse(new double[0]));
    return found.orElseGet(() -> new GeometryFile(kept, shape(vertices, corners), remarks));
  }

  private static double[] vertices(Shape shape) {
    return shape instanceof Shape.Surface(TriangleMesh mesh)
        ? mesh.vertices()
        : ((Shape.Polygon) shape)
            .vertices().stream()
                .flatMapToDouble(vertex -> DoubleStream.of(vertex.x(), vertex.y()))
                .toArray();
  }

  /** An outline has none. */
  private static double[] corners(Shape shape) {
    return shape instanceof Shape.Surface(TriangleMesh mesh)
        ? Arrays.stream(mesh.corners()).asDoubleStream().toArray()
        : new double[0];
  }

  private static Shape shape(double[] vertices, double[] corners) {
    return corners.length > 0
        ? new Shape.Surface(
            new TriangleMesh(
                vertices, Arrays.stream(corners).mapToInt(corner -> (int) corner).toArray()))
        : new Shape.Polygon(
            IntStream.range(0, vertices.length / 2)
                .mapToObj(n -> new Point(vertices[2 * n], vertices[2 * n + 1], 0))
                .toList());
  }
}
