package schwirl.io.cgns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.FieldSampler;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.io.cgns.CgnsNode.Data;
import schwirl.solver.cut.CutCells;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * The coordinates and fields of the structured zones. They pass through the root a few rows at a
 * time, so that no rank holds a whole one.
 */
final class ZoneArrays {
  private static final int CELLS_AT_ONCE = 1 << 18;

  /** A value at each cell of a subdomain. */
  @FunctionalInterface
  private interface CellValue {
    double at(int i, int j, int k);
  }

  private final Domain domain;
  private final int dimension;
  private final FieldSamplers samplers;

  ZoneArrays(Domain domain, FieldSamplers samplers) {
    this.domain = domain;
    this.samplers = samplers;
    dimension = domain.mesh().dimension();
  }

  /** At the vertices. */
  Data coordinate(BlockBox zone, int axis) {
    Box vertices = zone.cells();
    for (int along = 0; along < dimension; along++) {
      vertices = vertices.grown(Side.of(along, 1), 1);
    }
    Box all = vertices;
    double[] lines =
        IntStream.range(0, all.high(axis))
            .mapToDouble(domain.mesh().block(zone).along(axis)::face)
            .toArray();
    return new Data(
        CgnsNode.Type.R8,
        shape(all),
        out -> {
          for (Box rows : domain.communicator().isRoot() ? portions(all) : List.<Box>of()) {
            double[] values = new double[Math.toIntExact(rows.cells())];
            rows.forEach(
                (i, j, k) ->
                    values[rows.offsetOf(i, j, k)] = lines[axis == 0 ? i : axis == 1 ? j : k]);
            out.write(Data.encode(values));
          }
        });
  }

  /** NaN in a covered cell. Its content is collective. */
  Data field(BlockBox zone, FieldComponent field) {
    return gathered(
        zone,
        s -> {
          FieldSampler sampler = samplers.in(s);
          return (i, j, k) -> {
            sampler.moveTo(i, j, k);
            return sampler.value(field);
          };
        });
  }

  /** The share of each cell that holds gas. Its content is collective. */
  Data volumeFraction(BlockBox zone) {
    return gathered(
        zone,
        s -> {
          CutCells cuts = domain.subdomains().get(s).cutCells();
          return cuts == null ? (_, _, _) -> 1 : cuts.cells()::fraction;
        });
  }

  private Data gathered(BlockBox zone, IntFunction<CellValue> inSubdomain) {
    return new Data(
        CgnsNode.Type.R8,
        shape(zone.cells()),
        out -> {
          for (Box rows : portions(zone.cells())) {
            double[] values = new double[Math.toIntExact(rows.cells())];
            Arrays.fill(values, Double.NaN);
            for (int s = 0; s < domain.subdomains().size(); s++) {
              Box owned = domain.box(s).cells();
              if (domain.box(s).block() == zone.block() && !rows.intersection(owned).isEmpty()) {
                CellValue value = inSubdomain.apply(s);
                rows.intersection(owned)
                    .forEach(
                        (i, j, k) ->
                            values[rows.offsetOf(i, j, k)] =
                                value.at(i - owned.x0(), j - owned.y0(), k - owned.z0()));
              }
            }
            domain.communicator().mergeAtRoot(values);
            out.write(Data.encode(values));
          }
        });
  }

  private List<Integer> shape(Box box) {
    return IntStream.range(0, dimension).mapToObj(box::size).toList();
  }

  /** Runs of whole rows, in the order of the file. */
  private static List<Box> portions(Box box) {
    int rows = Math.max(1, CELLS_AT_ONCE / box.size(0));
    List<Box> portions = new ArrayList<>();
    for (int k = box.z0(); k < box.z1(); k++) {
      for (int j = box.y0(); j < box.y1(); j += rows) {
        portions.add(box.with(2, k, k + 1).with(1, j, Math.min(j + rows, box.y1())));
      }
    }
    return portions;
  }
}
