package schwirl.decomposition.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.imex.ImplicitRegion;
import schwirl.decomposition.text.MessageFormats;
import schwirl.solver.grid.Box;

/** Chooses the subdomains of a mesh. */
public final class Partitioner {
  /** Keeps a subdomain's arrays and HDF5 datasets far below 2 GiB. */
  private static final long MAX_CELLS = 1 << 24;

  /** A size at which the ghosts cost little, and which leaves a large mesh easy to share out. */
  private static final long AUTO_CELLS = 1 << 16;

  /** In 1D the sweep's rows are the whole subdomain, and should stay in cache. */
  private static final long AUTO_CELLS_1D = 1 << 11;

  /** Where the cut bears on the result, a mesh is cut for threads only into parts of this size. */
  private static final long THREAD_CELLS = 1 << 13;

  /**
   * Such a mesh is cut into up to this many whatever the workers, so that their number seldom
   * matters.
   */
  private static final int USUAL_THREADS = 8;

  private static final long SMALLEST_WORTH_CUTTING = 400;

  /** In 3D ghosts cost as little only in a larger box. */
  private static final long AUTO_CELLS_3D = 1 << 20;

  private static final int AUTO_MOST = 1 << 14;

  /**
   * Long rows are faster, so a cut across them has to save this much interface area to be chosen.
   */
  private static final double AUTO_ROW_COST = 4;

  private static final double TOLERATED_IMBALANCE = 0.05;

  /** Workers with fewer cells than this gain nothing from a finer balance. */
  private static final long WORTH_BALANCING = 2000;

  /** With local steps a level is cut into up to this many, so that workers can share each level. */
  private static final int LEVEL_PARTS = 16;

  /** But into none smaller than about half of this. */
  private static final long LEVEL_CELLS = 6000;

  /**
   * More workers than that get a cut of their own, if the usual one would take this much longer.
   */
  private static final double WORTH_OTHER_BITS = 1.5;

  private static final String OTHER_BITS =
      " With this integrator or coupling that changes the result slightly: set decomposition.subdomains to get the same bits on any workers.";

  private final Mesh mesh;
  private final PartitionMode mode;
  private final ImplicitRegion implicit;
  private final Effort effort;
  private final List<BlockBox> regions;
  private final Consumer<String> notices;

  public Partitioner(Mesh mesh, PartitionMode mode, Consumer<String> notices) {
    this(mesh, mode, ImplicitRegion.NONE, notices);
  }

  /** No subdomain will straddle the edge of the implicit region. */
  public Partitioner(
      Mesh mesh, PartitionMode mode, ImplicitRegion implicit, Consumer<String> notices) {
    this.mesh = mesh;
    this.implicit = implicit;
    this.mode = mode;
    this.notices = notices;
    effort = mode.effort(mesh);
    regions = implicit.isEmpty() ? mesh.regions() : implicit.tiles();
  }

  private Partition partition(List<BlockBox> blockBoxes, int ranks, int threads) {
    return new Partition(mesh, blockBoxes, mode, implicit, ranks, threads);
  }

  private Partition graded() {
    return partition(implicit.isEmpty() ? LevelSplitter.cut(mesh) : regions, 1, 1);
  }

  /** Cuts the mesh as asked, or further where its geometry or the workers need it. */
  public Partition cut(PartitionRequest request, int ranks, int threads) {
    List<BlockBox> blockBoxes =
        switch (request) {
          case PartitionRequest.Auto _ -> auto(ranks, threads);
          case PartitionRequest.Count count -> count(count.subdomains());
          case PartitionRequest.Lattice lattice -> lattice(lattice.counts());
        };
    boolean forThreads = request instanceof PartitionRequest.Auto && mode != PartitionMode.TOGETHER;
    int least =
        forThreads
            ? Math.clamp(
                mesh.cells() / THREAD_CELLS,
                ranks,
                Math.clamp((long) ranks * threads, 1, Integer.MAX_VALUE))
            : ranks;
    if (forThreads && mode == PartitionMode.LOCAL && least > LEVEL_PARTS) {
      Partition own = partition(shareEachLevel(graded(), least), ranks, threads);
      if (blockBoxes.size() < least
          || 1 + partition(blockBoxes, ranks, threads).imbalance()
              > WORTH_OTHER_BITS * (1 + own.imbalance())) {
        notices.accept(
            String.format(
                Locale.ROOT,
                "Cut %d subdomains in place of %d, to load %d workers evenly.%s",
                own.boxes().size(),
                blockBoxes.size(),
                least,
                OTHER_BITS));
        return own;
      }
    }
    return spread(blockBoxes, least, ranks, threads);
  }

  /**
   * Keeps the boxes of an earlier run, cut further only if some workers would have none. Where that
   * would change the result, only ranks count.
   */
  public Partition keep(
      List<BlockBox> blockBoxes, PartitionRequest request, int ranks, int threads) {
    if (!blockBoxes.stream().allMatch(box -> mesh.admits(box) && !implicit.isStraddledBy(box))) {
      return cut(request, ranks, threads);
    }
    boolean finer =
        request instanceof PartitionRequest.Auto
            && mode == PartitionMode.TOGETHER
            && blockBoxes.size() < (long) ranks * threads;
    return spread(
        finer ? balanced(blockBoxes, 0, ranks, threads) : blockBoxes, ranks, ranks, threads);
  }

  private Partition spread(List<BlockBox> blockBoxes, int least, int ranks, int threads) {
    if (blockBoxes.size() >= least) {
      return partition(blockBoxes, ranks, threads);
    }
    List<BlockBox> finer =
        mode == PartitionMode.LOCAL
            ? shareEachLevel(partition(blockBoxes, 1, 1), least)
            : share(blockBoxes, least, 1);
    notices.accept(
        String.format(
            Locale.ROOT,
            "Raised the subdomains from %d to %d, to have one for each %s.%s",
            blockBoxes.size(),
            finer.size(),
            least == ranks ? "rank" : "thread that can be kept busy",
            mode == PartitionMode.TOGETHER ? "" : OTHER_BITS));
    return partition(finer, ranks, threads);
  }

  /**
   * Levels take turns, so each is cut for all the workers, as far as that leaves boxes worth their
   * ghosts.
   */
  private List<BlockBox> shareEachLevel(Partition whole, int workers) {
    List<BlockBox> blockBoxes = new ArrayList<>();
    for (int level = 0; level < whole.levels(); level++) {
      int wanted = level;
      List<BlockBox> own =
          IntStream.range(0, whole.boxes().size())
              .filter(s -> whole.levelOf(s) == wanted)
              .mapToObj(whole.boxes()::get)
              .toList();
      long cells = own.stream().mapToLong(blockBox -> blockBox.cells().cells()).sum();
      blockBoxes.addAll(
          share(
              own,
              Math.max(own.size(), (int) Math.min(workers, cells / SMALLEST_WORTH_CUTTING)),
              1,
              false));
    }
    return share(blockBoxes, Math.max(blockBoxes.size(), workers), 1);
  }

  private List<BlockBox> auto(int ranks, int threads) {
    long size =
        mesh.dimension() == 1 ? AUTO_CELLS_1D : mesh.dimension() == 2 ? AUTO_CELLS : AUTO_CELLS_3D;
    if (mode == PartitionMode.LOCAL) {
      Partition graded = graded();
      if (graded.levels() > 1) {
        return byLevel(graded, size);
      }
    }
    // Powers of two share out evenly over the usual numbers of cores.
    long wanted = Math.min(AUTO_MOST, Long.highestOneBit(2 * Math.ceilDiv(mesh.cells(), size) - 1));
    return mode == PartitionMode.TOGETHER
        ? balanced(regions, wanted, ranks, threads)
        : balanced(
            regions,
            mode == PartitionMode.LOCAL
                ? wanted
                : Math.max(
                    wanted,
                    Math.min(USUAL_THREADS, Long.highestOneBit(mesh.cells() / THREAD_CELLS))),
            1,
            1);
  }

  private List<BlockBox> byLevel(Partition graded, long largest) {
    long[] totals = new long[graded.levels()];
    List<BlockBox> boxes = graded.boxes();
    IntStream.range(0, boxes.size())
        .forEach(b -> totals[graded.levelOf(b)] += effort.ofOwned(boxes.get(b)));
    List<BlockBox> blockBoxes = new ArrayList<>();
    for (int b = 0; b < boxes.size(); b++) {
      long size =
          Math.max(
              Math.min(
                  largest,
                  Math.max(LEVEL_CELLS, Math.ceilDiv(totals[graded.levelOf(b)], LEVEL_PARTS))),
              mesh.cells() / AUTO_MOST);
      blockBoxes.addAll(
          share(
              List.of(boxes.get(b)),
              (int)
                  Math.max(fewest(boxes.get(b)), Math.ceilDiv(effort.ofOwned(boxes.get(b)), size)),
              AUTO_ROW_COST,
              false));
    }
    return blockBoxes;
  }

  /** Cuts boxes into at least {@code wanted} boxes, and enough to load all workers evenly. */
  private List<BlockBox> balanced(List<BlockBox> boxes, long wanted, int ranks, int threads) {
    long workers = (long) ranks * threads;
    int count = (int) Math.min(mesh.cells(), Math.max(fewest(boxes), Math.max(wanted, workers)));
    List<BlockBox> best = share(boxes, count, AUTO_ROW_COST);
    if (mesh.cells() / workers < WORTH_BALANCING) {
      return best;
    }
    double imbalance = partition(best, ranks, threads).imbalance();
    for (int more = 1; more <= 4 && imbalance > TOLERATED_IMBALANCE; more++) {
      List<BlockBox> finer =
          share(boxes, Math.toIntExact((count / workers + more) * workers), AUTO_ROW_COST);
      double left = partition(finer, ranks, threads).imbalance();
      if (left < imbalance - 0.01) {
        best = finer;
        imbalance = left;
      }
    }
    return best;
  }

  private List<BlockBox> count(int asked) {
    int fewest = fewest(regions);
    if (asked < fewest) {
      notices.accept(
          String.format(
              Locale.ROOT,
              "Raised decomposition.subdomains from %d to %d: %s.",
              asked,
              fewest,
              fewest == regions.size()
                  ? "the blocks and solids%s need that many rectangles"
                      .formatted(implicit.isEmpty() ? "" : ", and the levels of steps,")
                  : "a subdomain holds at most " + MessageFormats.count(MAX_CELLS, "cell")));
    }
    return share(regions, Math.max(asked, fewest), 1);
  }

  private List<BlockBox> lattice(List<Integer> counts) {
    List<BlockBox> blockBoxes = new ArrayList<>();
    for (BlockBox region : regions) {
      List<Box> boxes = List.of(region.cells());
      for (int axis = 0; axis < counts.size(); axis++) {
        List<Box> finer = new ArrayList<>();
        long cells = mesh.block(region).along(axis).cells();
        for (long part = 0, parts = counts.get(axis); part < parts; part++) {
          for (Box box : boxes) {
            finer.add(
                box.intersection(
                    box.with(
                        axis, (int) (cells * part / parts), (int) (cells * (part + 1) / parts))));
          }
        }
        boxes = finer.stream().filter(box -> !box.isEmpty()).toList();
      }
      boxes.forEach(box -> blockBoxes.add(new BlockBox(region.block(), box)));
    }
    List<BlockBox> fitted = share(blockBoxes, fewest(blockBoxes), 1);
    if (fitted.size()
        != mesh.geometry().blocks().size() * counts.stream().reduce(1, Math::multiplyExact)) {
      notices.accept(
          "The lattice %s gives %s, once fitted to the solids and to the largest size."
              .formatted(counts, MessageFormats.count(fitted.size(), "subdomain")));
    }
    return fitted;
  }

  private static int fewest(List<BlockBox> boxes) {
    return Math.toIntExact(boxes.stream().mapToLong(Partitioner::fewest).sum());
  }

  private static long fewest(BlockBox box) {
    return Math.ceilDiv(box.cells().cells(), MAX_CELLS);
  }

  private List<BlockBox> share(List<BlockBox> boxes, int count, double rowCost) {
    return share(boxes, count, rowCost, mode.windowed());
  }

  /**
   * Cuts boxes into {@code count} boxes in all, so that the largest load is as small as it can be.
   *
   * @param avoidsBodies see {@link CutPlacement}
   */
  private List<BlockBox> share(
      List<BlockBox> boxes, int count, double rowCost, boolean avoidsBodies) {
    int[] shares = boxes.stream().mapToInt(box -> (int) fewest(box)).toArray();
    double[] loads = mode.paces(mesh, implicit, boxes);
    Arrays.setAll(loads, b -> effort.ofOwned(boxes.get(b)) * loads[b]);
    Comparator<Integer> bySize =
        Comparator.comparingDouble(
            b -> shares[b] == boxes.get(b).cells().cells() ? 0 : -loads[b] / shares[b]);
    PriorityQueue<Integer> largest =
        new PriorityQueue<>(bySize.thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, shares.length).forEach(largest::add);
    for (int given = fewest(boxes); given < count; given++) {
      int box = largest.remove();
      shares[box]++;
      largest.add(box);
    }
    List<BlockBox> blockBoxes = new ArrayList<>();
    for (int b = 0; b < shares.length; b++) {
      CutPlacement placement = new CutPlacement(effort, boxes.get(b).block(), avoidsBodies);
      for (Box box : BoxSplitter.cut(boxes.get(b).cells(), shares[b], rowCost, placement)) {
        blockBoxes.add(new BlockBox(boxes.get(b).block(), box));
      }
    }
    return blockBoxes;
  }
}
