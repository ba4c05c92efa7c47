package schwirl.io.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.WritableGroup;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.Domain;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.coupling.Descent;
import schwirl.decomposition.coupling.Pace;
import schwirl.decomposition.implicit.Solves;
import schwirl.decomposition.mesh.Piece;
import schwirl.decomposition.partition.Partition;
import schwirl.solver.grid.Box;

/**
 * What a checkpoint says of the run as a whole. It is kept in rank 0's file.
 *
 * @param startTotals of the conserved variables at step 0
 * @param pieces the partition
 * @param files for each piece, the rank whose file holds it
 * @param costs for each piece, the seconds that it took since the run last started; empty if not
 *     known
 * @param changes of the physics, by the restarts that led here
 */
public record Header(
    String caseText,
    int dimension,
    Clock clock,
    Seconds seconds,
    List<Double> startTotals,
    List<Piece> pieces,
    List<Integer> files,
    List<Double> costs,
    List<Change> changes) {

  /** Of a run whose physics has never changed. */
  public Header(
      String caseText,
      int dimension,
      Clock clock,
      Seconds seconds,
      List<Double> startTotals,
      List<Piece> pieces,
      List<Integer> files,
      List<Double> costs) {
    this(caseText, dimension, clock, seconds, startTotals, pieces, files, costs, List.of());
  }

  /** The same with some more changes. */
  public Header with(List<Change> later) {
    return new Header(
        caseText,
        dimension,
        clock,
        seconds,
        startTotals,
        pieces,
        files,
        costs,
        Stream.concat(changes.stream(), later.stream()).toList());
  }

  /** The header of a domain's current state. Collective. */
  public static Header of(
      String caseText, Domain domain, Clock clock, Seconds seconds, List<Double> startTotals) {
    Partition partition = domain.partition();
    return new Header(
        caseText,
        domain.mesh().dimension(),
        clock,
        seconds,
        startTotals,
        partition.pieces(),
        IntStream.range(0, partition.pieces().size()).mapToObj(partition::rankOf).toList(),
        domain.costs());
  }

  void putIn(WritableGroup file) {
    // A dataset, because an attribute of over 64 KiB would corrupt the file.
    file.putDataset("case", caseText.getBytes(UTF_8));
    file.putAttribute("dimension", dimension);
    file.putAttribute("time", clock.time());
    file.putAttribute("step", clock.steps());
    file.putAttribute("cell_steps", clock.cellSteps());
    file.putAttribute("first_order_steps", clock.firstOrderSteps());
    file.putAttribute("shortened_steps", clock.shortenedSteps());
    Clock.Windows windows = clock.windows();
    if (windows.count() > 0) {
      file.putAttribute("stride", clock.stride());
      file.putDataset(
          "windows",
          new double[] {
            (double) windows.count(),
            windows.iterations(),
            (double) windows.exchanges(),
            (double) windows.stageExchanges(),
            (double) windows.redone(),
            windows.pace().steps(),
            windows.pace().trend(),
            windows.pace().cost()
          });
    }
    Solves solves = clock.solves();
    if (solves.steps() > 0) {
      file.putDataset(
          "solves",
          new double[] {solves.steps(), solves.newton(), solves.linear(), solves.inner()});
    }
    Descent descent = clock.descent();
    if (descent.cfl() > 0) {
      file.putDataset(
          "descent",
          DoubleStream.concat(
                  DoubleStream.of(descent.first(), descent.now(), descent.cfl()),
                  descent.totals().stream().mapToDouble(total -> total))
              .toArray());
    }
    if (!changes.isEmpty()) {
      file.putDataset(
          "changes",
          changes.stream().map(Change::encode).collect(Collectors.joining("\n")).getBytes(UTF_8));
    }
    file.putDataset(
        "seconds",
        new double[] {seconds.total(), seconds.stepping(), seconds.waiting(), seconds.output()});
    file.putDataset("start_totals", startTotals.stream().mapToDouble(total -> total).toArray());
    file.putDataset("costs", costs.stream().mapToDouble(cost -> cost).toArray());
    file.putDataset(
        "partition", IntStream.range(0, pieces.size()).mapToObj(this::row).toArray(int[][]::new));
  }

  private int[] row(int piece) {
    Box box = pieces.get(piece).cells();
    return new int[] {
      files.get(piece),
      pieces.get(piece).block(),
      box.x0(),
      box.x1(),
      box.y0(),
      box.y1(),
      box.z0(),
      box.z1()
    };
  }

  static Header from(HdfFile file) {
    Function<String, Number> attribute = name -> (Number) file.getAttribute(name).getData();
    double[] seconds = (double[]) file.getDatasetByPath("seconds").getData();
    int[][] rows = (int[][]) file.getDatasetByPath("partition").getData();
    Optional<Clock.Windows> windows = windows(file);
    return new Header(
        new String((byte[]) file.getDatasetByPath("case").getData(), UTF_8),
        attribute.apply("dimension").intValue(),
        new Clock(
            attribute.apply("time").doubleValue(),
            attribute.apply("step").longValue(),
            attribute.apply("cell_steps").longValue(),
            attribute.apply("first_order_steps").longValue(),
            attribute.apply("shortened_steps").longValue(),
            windows.isPresent() ? attribute.apply("stride").intValue() : 1,
            windows.orElse(Clock.START.windows()),
            numbers(file, "solves")
                .map(n -> new Solves(n[0], n[1], n[2], n[3]))
                .orElse(Solves.NONE),
            numbers(file, "descent")
                .map(n -> new Descent(n[0], n[1], n[2], Arrays.stream(n).skip(3).boxed().toList()))
                .orElse(Descent.NONE)),
        new Seconds(seconds[0], seconds[1], seconds[2], seconds[3]),
        Arrays.stream((double[]) file.getDatasetByPath("start_totals").getData()).boxed().toList(),
        Arrays.stream(rows)
            .map(row -> new Piece(row[1], new Box(row[2], row[3], row[4], row[5], row[6], row[7])))
            .toList(),
        Arrays.stream(rows).map(row -> row[0]).toList(),
        numbers(file, "costs").stream().flatMapToDouble(Arrays::stream).boxed().toList(),
        file.getChildren().get("changes") instanceof Dataset stored
            ? new String((byte[]) stored.getData(), UTF_8).lines().map(Change::decode).toList()
            : List.of());
  }

  private static Optional<double[]> numbers(HdfFile file, String name) {
    return file.getChildren().get(name) instanceof Dataset stored
        ? Optional.of((double[]) stored.getData())
        : Optional.empty();
  }

  private static Optional<Clock.Windows> windows(HdfFile file) {
    return numbers(file, "windows")
        .map(
            n ->
                new Clock.Windows(
                    (long) n[0],
                    n[1],
                    (long) n[2],
                    (long) n[3],
                    (long) n[4],
                    new Pace((int) n[5], (int) n[6], n[7])));
  }
}
