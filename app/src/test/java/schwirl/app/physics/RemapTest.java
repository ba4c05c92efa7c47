package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.decomposition.cut.GasPiece;
import schwirl.decomposition.domain.remap.Remap;
import schwirl.decomposition.domain.remap.StoredCells;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.io.casefile.Case;
import schwirl.solver.cut.stencil.CellPlace;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/** A state carried from one mesh to another, with no files. */
class RemapTest {
  private static final String SMOOTH = "2 + 0.5 * x + 0.3 * y + 0.4 * z + 0.2 * sin(x + y + z)";
  private static final String ROUGH = "if(sin(40 * x) * cos(23 * y + 31 * z) > 0, 1000, 0.001)";
  private static final String CIRCLE =
      "[[solid]]\ncircle = { center = [0.5, 0.52], radius = 0.21 }";

  /** A whole cell or a piece, with its conserved variables. */
  private record Volume(Point at, double size, List<Double> state) {}

  /** The unit box, in which a block with these cells may have others and solids in it. */
  private static Case box(int dimension, String density, String more, String... axes) {
    StringBuilder text = new StringBuilder("[time]\nend = 1\n[boundary]\n");
    Side.all(dimension).forEach(side -> text.append(side.key()).append(" = \"slip\"\n"));
    text.append("[[block]]\n");
    for (int axis = 0; axis < dimension; axis++) {
      text.append(
          "%s = { range = [0, 1], %s }\n".formatted(Side.axisName(axis), axes[axis % axes.length]));
    }
    return Flow.read(
        text
            + more
            + "\n[initial]\ndensity = \"%s\"\npressure = \"%s\"\nvelocity = %s"
                .formatted(
                    density,
                    density.replace("40", "17"),
                    Collections.nCopies(
                        dimension, "\"log(%s)\"".formatted(density.replace("40", "29")))));
  }

  private static List<Double> conserved(Case setup, Point at) {
    double[] state = new double[setup.gas().layout().count()];
    setup.gas().toConserved(setup.initial().at(at, 0), state, 0, 1);
    return Arrays.stream(state).boxed().toList();
  }

  /** A case's initial state at the centroids of its gas. */
  private record Sampled(Case setup) implements StoredCells {
    @Override
    public double[] conserved(BlockBox box) {
      List<double[]> cells = new ArrayList<>();
      box.cells()
          .forEach((i, j, k) -> cells.add(conserved(new CellPlace(box.block(), i, j, k, 0))));
      return IntStream.range(0, setup.gas().layout().count())
          .boxed()
          .flatMapToDouble(v -> cells.stream().mapToDouble(cell -> cell[v]))
          .toArray();
    }

    @Override
    public double[] conserved(CellPlace place) {
      List<GasPiece> pieces =
          setup.mesh().cuts().pieces(place.block(), place.i(), place.j(), place.k());
      Point at =
          pieces.isEmpty()
              ? Point.of(setup.mesh().bounds(new BlockBox(place.block(), place.cell()))::middle)
              : pieces.get(place.piece()).centroid();
      boolean covered =
          setup.mesh().cuts().isCovered(place.block(), place.i(), place.j(), place.k());
      return RemapTest.conserved(setup, at).stream()
          .mapToDouble(v -> covered ? Double.NaN : v)
          .toArray();
    }
  }

  private static Remap remap(Case from, Case to) {
    return new Remap(
        from.mesh(), new Sampled(from), to.mesh(), to.gas(), Optional.of(to.initial()));
  }

  private static List<Volume> carry(Case from, Case to) {
    Remap remap = remap(from, to);
    List<Volume> found = new ArrayList<>();
    for (BlockBox region : to.mesh().regions()) {
      Subdomain subdomain = to.mesh().subdomain(region, to.physics(), to.scheme());
      remap.onto(subdomain, region);
      subdomain.forEachGas(
          (_, _, _, _, index, volume, centroid) ->
              found.add(
                  new Volume(
                      centroid,
                      volume,
                      IntStream.range(0, subdomain.variables())
                          .mapToObj(v -> subdomain.cells(Slot.CURRENT).get(v, index))
                          .toList())));
    }
    return found;
  }

  private static double total(List<Volume> gas, int variable) {
    return gas.stream().mapToDouble(volume -> volume.size * volume.state.get(variable)).sum();
  }

  /** Graded, with a box taken out, and perhaps a finer block whose grid does not match. */
  private static Case randomMesh(Random random, int dimension) {
    String[] axes = new String[dimension];
    Arrays.setAll(axes, _ -> "cells = " + 4 * random.nextInt(2, 13 - 3 * dimension));
    StringBuilder more = new StringBuilder();
    if (dimension == 1 || random.nextBoolean()) {
      axes[dimension - 1] += ", grading = " + random.nextDouble(0.2, 5);
    } else {
      more.append("[[block]]\n");
      for (int axis = 0; axis < dimension; axis++) {
        more.append(
            "%s = { range = [0.5, 0.75], cells = %s }\n"
                .formatted(Side.axisName(axis), random.nextInt(7, 11)));
      }
    }
    return box(dimension, ROUGH, more + (dimension == 1 ? "" : "[[solid]]\nx = [0, 0.25]"), axes);
  }

  @Property(tries = 15, seed = "15")
  void roughDataKeepTheirTotalsAndTheirRangeAndStayPhysical(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    Random random = new Random(seed);
    Case from = randomMesh(random, dimension);
    Case to = randomMesh(random, dimension);
    List<Volume> before = carry(from, from);
    List<Volume> after = carry(from, to);
    assertThat(remap(from, to).firstGap()).isEmpty();
    for (int v = 0; v < dimension + 2; v++) {
      int variable = v;
      DoubleSummaryStatistics range =
          before.stream().mapToDouble(volume -> volume.state.get(variable)).summaryStatistics();
      double rounding = 1e-13 * Math.max(range.getMax(), -range.getMin());
      assertThat(total(after, v)).isCloseTo(total(before, v), within(rounding));
      assertThat(after.stream().map(volume -> volume.state.get(variable)))
          .allMatch(
              value -> value >= range.getMin() - rounding && value <= range.getMax() + rounding);
    }
    assertThat(after)
        .allMatch(
            volume ->
                Unphysical.isGas(
                    volume.state.stream().mapToDouble(v -> v).toArray(), 0, 1, dimension + 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void smoothDataAreSecondOrderAwayFromTheBoundary(int dimension) {
    double[] errors =
        IntStream.of(8, 16)
            .mapToDouble(
                cells -> {
                  Case from = box(dimension, SMOOTH, "", "grading = 2, cells = " + cells);
                  return carry(from, box(dimension, "1", "", "cells = " + (3 * cells / 2 + 1)))
                      .stream()
                      .filter(
                          volume ->
                              IntStream.range(0, dimension)
                                  .allMatch(axis -> Math.abs(volume.at.along(axis) - 0.5) < 0.27))
                      .mapToDouble(
                          volume ->
                              Math.abs(
                                  volume.state.get(DENSITY)
                                      - conserved(from, volume.at).get(DENSITY)))
                      .max()
                      .orElseThrow();
                })
            .toArray();
    assertThat(Flow.order(errors[0], errors[1])).isGreaterThan(1.7);
  }

  @Test
  void aUniformStateStaysUniformAroundABody() {
    Case from = box(2, "3", CIRCLE, "cells = 13");
    Case to = box(2, "1", CIRCLE, "cells = 47", "cells = 38");
    assertThat(remap(from, to).firstGap()).isEmpty();
    assertThat(carry(from, to))
        .allMatch(volume -> volume.state.equals(conserved(from, Point.ZERO)));
  }

  @ParameterizedTest
  @CsvSource({"16, 48, 1e-14", "48, 16, 1e-14", "32, 45, 2e-5"})
  void totalsAreKeptAroundAPolygonToRoundingIfOneGridHoldsTheOther(
      int before, int after, double allowed) {
    String wedge = "[[solid]]\npolygon = [[0.21, 0.3], [0.83, 0.41], [0.4, 0.77]]";
    Case from = box(2, SMOOTH, wedge, "cells = " + before);
    assertThat(total(carry(from, box(2, "1", wedge, "cells = " + after)), DENSITY))
        .isCloseTo(total(carry(from, from), DENSITY), withinPercentage(100 * allowed));
  }

  @ParameterizedTest
  @CsvSource({"10, 37", "37, 10", "14, 17"})
  void noGasCrossesAThinPlate(int before, int after) {
    String plate = "[[solid]]\npolygon = [[-1, 0.32], [2, 0.77], [2, 0.772], [-1, 0.322]]";
    String sides = "if(y > 0.471 + 0.15 * x, 5, 1)";
    Case from = box(2, sides, plate, "cells = " + before);
    assertThat(carry(from, box(2, "2", plate, "cells = " + after)))
        .allMatch(volume -> volume.state.equals(conserved(from, volume.at)));
  }

  @Test
  void aPlaneFlowIsExtrudedWithItsBody() {
    Case from = box(2, SMOOTH, CIRCLE, "cells = 12");
    List<Volume> plane = carry(from, from);
    List<Volume> space = carry(from, box(3, "1", CIRCLE, "cells = 12", "cells = 12", "cells = 3"));
    assertThat(space).hasSize(3 * plane.size());
    for (int n = 0; n < space.size(); n++) {
      assertThat(space.get(n).state.subList(0, 4)).isEqualTo(plane.get(n % plane.size()).state);
      assertThat(space.get(n).state.getLast()).isZero();
    }
  }

  @Test
  void whatWasSolidIsAGapThatTheKeysFill() {
    Case to = box(2, "1", "", "cells = 15");
    assertThat(
            remap(box(2, "3", CIRCLE, "cells = 20"), to)
                .firstGap()
                .orElseThrow()
                .minus(new Point(0.5, 0.52, 0))
                .length())
        .isLessThan(0.21);
    Case from = box(2, "3", "[[solid]]\nx = [0.25, 0.5]", "cells = 8");
    assertThat(remap(from, to).firstGap().orElseThrow().x()).isBetween(0.2, 0.55);
    assertThat(total(carry(from, to), DENSITY)).isCloseTo(0.75 * 3 + 0.25, within(1e-14));
  }
}
