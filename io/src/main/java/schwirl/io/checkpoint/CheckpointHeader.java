package schwirl.io.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.WritableGroup;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.solver.grid.Box;

/**
 * What a checkpoint says of the run as a whole. It is kept in rank 0's file.
 *
 * @param startTotals of the conserved variables at step 0
 * @param boxes the partition
 * @param files for each subdomain, the rank whose file holds it
 * @param costs for each subdomain, the seconds that it took since the run last started; empty if
 *     not known
 * @param changes of the physics, by the restarts that led here
 * @param probes the peaks and the impulses so far; empty if not known
 */
public record CheckpointHeader(
    String caseText,
    int dimension,
    RunProgress progress,
    Timings seconds,
    List<Double> startTotals,
    List<BlockBox> boxes,
    List<Integer> files,
    List<Double> costs,
    List<PhysicsChange> changes,
    List<Double> probes) {

  /** Of a run whose physics has never changed. */
  public CheckpointHeader(
      String caseText,
      int dimension,
      RunProgress progress,
      Timings seconds,
      List<Double> startTotals,
      List<BlockBox> boxes,
      List<Integer> files,
      List<Double> costs) {
    this(
        caseText,
        dimension,
        progress,
        seconds,
        startTotals,
        boxes,
        files,
        costs,
        List.of(),
        List.of());
  }

  /** The same with some more changes. */
  public CheckpointHeader with(List<PhysicsChange> later) {
    return new CheckpointHeader(
        caseText,
        dimension,
        progress,
        seconds,
        startTotals,
        boxes,
        files,
        costs,
        Stream.concat(changes.stream(), later.stream()).toList(),
        probes);
  }

  public CheckpointHeader withProbes(List<Double> memory) {
    return new CheckpointHeader(
        caseText, dimension, progress, seconds, startTotals, boxes, files, costs, changes, memory);
  }

  /** The header of a domain's current state. Collective. */
  public static CheckpointHeader of(
      String caseText,
      Domain domain,
      RunProgress progress,
      Timings seconds,
      List<Double> startTotals) {
    Partition partition = domain.partition();
    return new CheckpointHeader(
        caseText,
        domain.mesh().dimension(),
        progress,
        seconds,
        startTotals,
        partition.boxes(),
        IntStream.range(0, partition.boxes().size()).mapToObj(partition::rankOf).toList(),
        domain.costs());
  }

  void putIn(WritableGroup file) {
    // A dataset, because an attribute of over 64 KiB would corrupt the file.
    file.putDataset("case", caseText.getBytes(UTF_8));
    file.putAttribute("dimension", dimension);
    ProgressSections.save(progress, file);
    if (!changes.isEmpty()) {
      file.putDataset(
          "changes",
          changes.stream()
              .map(PhysicsChange::encode)
              .collect(Collectors.joining("\n"))
              .getBytes(UTF_8));
    }
    if (!probes.isEmpty()) {
      file.putDataset("probes", probes.stream().mapToDouble(number -> number).toArray());
    }
    file.putDataset(
        "seconds",
        new double[] {
          seconds.total(),
          seconds.stepping(),
          seconds.waiting(),
          seconds.output(),
          seconds.writing()
        });
    file.putDataset("start_totals", startTotals.stream().mapToDouble(total -> total).toArray());
    file.putDataset("costs", costs.stream().mapToDouble(cost -> cost).toArray());
    file.putDataset(
        "partition", IntStream.range(0, boxes.size()).mapToObj(this::row).toArray(int[][]::new));
  }

  private int[] row(int subdomain) {
    Box box = boxes.get(subdomain).cells();
    return new int[] {
      files.get(subdomain),
      boxes.get(subdomain).block(),
      box.x0(),
      box.x1(),
      box.y0(),
      box.y1(),
      box.z0(),
      box.z1()
    };
  }

  static CheckpointHeader from(HdfFile file) {

    double[] seconds = (double[]) file.getDatasetByPath("seconds").getData();
    int[][] rows = (int[][]) file.getDatasetByPath("partition").getData();

    return new CheckpointHeader(
        new String((byte[]) file.getDatasetByPath("case").getData(), UTF_8),
        ((Number) file.getAttribute("dimension").getData()).intValue(),
        ProgressSections.load(file),
        new Timings(
            seconds[0], seconds[1], seconds[2], seconds[3], seconds.length > 4 ? seconds[4] : 0),
        Arrays.stream((double[]) file.getDatasetByPath("start_totals").getData()).boxed().toList(),
        Arrays.stream(rows)
            .map(
                row ->
                    new BlockBox(row[1], new Box(row[2], row[3], row[4], row[5], row[6], row[7])))
            .toList(),
        Arrays.stream(rows).map(row -> row[0]).toList(),
        numbers(file, "costs"),
        file.getChildren().get("changes") instanceof Dataset stored
            ? new String((byte[]) stored.getData(), UTF_8)
                .lines()
                .map(PhysicsChange::decode)
                .toList()
            : List.of(),
        numbers(file, "probes"));
  }

  /** None if there is no such dataset. */
  private static List<Double> numbers(HdfFile file, String name) {
    return file.getChildren().get(name) instanceof Dataset stored
        ? Arrays.stream((double[]) stored.getData()).boxed().toList()
        : List.of();
  }
}
