package schwirl.io.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.partition.PartitionRequest;
import schwirl.decomposition.stepping.StepSize;
import schwirl.io.casefile.refine.MeshRefinement;
import schwirl.io.casefile.toml.Documents;
import schwirl.solver.grid.Side;

/** Gives a case a multiple of its cells, by cutting each into equal counts. */
public final class WeakScaling {
  private WeakScaling() {}

  /** The overrides for a multiple, whose prime factors go to the axes in turn. */
  public static List<String> overrides(Case setup, int multiple) {
    int[] factors = new int[setup.dimension()];
    Arrays.fill(factors, 1);
    for (int rest = multiple, prime = 2; rest > 1; prime++) {
      for (; rest % prime == 0; rest /= prime) {
        factors[
                IntStream.range(0, factors.length)
                    .boxed()
                    .min(Comparator.comparingInt(axis -> factors[axis]))
                    .orElseThrow()] *=
            prime;
      }
    }
    List<String> overrides =
        new ArrayList<>(
            List.of(
                "block="
                    + setup.mesh().geometry().blocks().stream()
                        .map(block -> block(block, factors))
                        .toList(),
                // The blocks and the step here are those of the refined case.
                MeshRefinement.KEY + "=1"));
    if (setup.time().step() instanceof StepSize.Fixed(double step)) {
      overrides.add(
          "time.step="
              + step
                  / Math.pow(
                      Arrays.stream(factors).max().orElseThrow(), setup.gas().viscous() ? 2 : 1));
    }
    switch (setup.decomposition().request()) {
      case PartitionRequest.Auto _ -> {}
      case PartitionRequest.Count(int count) ->
          overrides.add("decomposition.subdomains=" + (long) count * multiple);
      case PartitionRequest.Lattice(List<Integer> counts) ->
          overrides.add(
              "decomposition.subdomains="
                  + IntStream.range(0, factors.length)
                      .mapToObj(axis -> (long) counts.get(axis) * factors[axis])
                      .toList());
    }
    return overrides;
  }

  private static String block(Block block, int[] factors) {
    return IntStream.range(0, factors.length)
        .mapToObj(
            axis ->
                Side.axisName(axis)
                    + " = "
                    + block.along(axis).segments().stream()
                        .map(
                            segment ->
                                String.format(
                                    Locale.ROOT,
                                    "{ range = [%s, %s], cells = %d, grading = %s }",
                                    segment.from(),
                                    segment.to(),
                                    (long) segment.cells() * factors[axis],
                                    segment.grading()))
                        .toList())
        .collect(
            Collectors.joining(", ", "{ name = " + Documents.quoted(block.name()) + ", ", " }"));
  }
}
