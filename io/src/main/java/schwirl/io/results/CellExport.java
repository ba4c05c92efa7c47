package schwirl.io.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.cut.GasPiece;
import schwirl.decomposition.diagnostics.MeshPiece;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.FieldSampler;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.BoxIndex;
import schwirl.decomposition.mesh.cut.CutMesh;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.Checkpoint;
import schwirl.solver.cut.stencil.CellPlace;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * Writes a stored state as CSV, a row of cells at a time, in an order that depends on the mesh
 * alone.
 */
public final class CellExport {
  /** Further columns, from the checkpoint's state in a domain of one rank. */
  public static final class Fields {
    private final Domain domain;
    private final List<FieldComponent> columns;
    private final BoxIndex boxes;
    private final List<FieldSampler> samplers;

    /** Leaves out those that every export has. */
    public Fields(FlowView flow, List<FieldComponent> wanted) {
      domain = flow.domain();
      List<String> always = Csv.primitiveNames(domain.mesh().dimension());
      columns = wanted.stream().filter(field -> !always.contains(field.key())).toList();
      boxes = new BoxIndex(domain.partition().boxes());
      samplers =
          IntStream.range(0, domain.subdomains().size())
              .mapToObj(FieldSamplers.of(flow, columns)::in)
              .toList();
    }

    private void append(StringBuilder row, MeshPiece piece) {
      int s = boxes.overlapping(piece.cell()).getFirst();
      Box at = piece.cell().cells().relativeTo(domain.box(s).cells());
      FieldSampler sampler = samplers.get(s);
      sampler.moveTo(at.x0(), at.y0(), at.z0(), piece.indexIn(domain, s).orElseThrow());
      columns.forEach(field -> row.append(',').append(sampler.value(field)));
    }
  }

  private final Checkpoint checkpoint;
  private final Optional<Fields> more;
  private final Case setup;
  private final Writer out;
  private final StringBuilder text = new StringBuilder();
  private final double[] primitive;

  private CellExport(Checkpoint checkpoint, Case setup, Optional<Fields> more, Writer out) {
    this.more = more;
    this.checkpoint = checkpoint;
    this.setup = setup;
    this.out = out;
    primitive = new double[setup.gas().layout().count()];
  }

  /** Block by block, with x running fastest. A cut cell has a row for each piece of gas. */
  public static void write(
      Checkpoint checkpoint, Case setup, Optional<Fields> more, OutputStream bytes)
      throws IOException {
    Writer out =
        new BufferedWriter(new OutputStreamWriter(new BufferedOutputStream(bytes, 1 << 16), UTF_8));
    List<String> names =
        new ArrayList<>(IntStream.range(0, setup.dimension()).mapToObj(Side::axisName).toList());
    names.add("volume");
    names.addAll(Csv.primitiveNames(setup.dimension()));
    more.ifPresent(fields -> fields.columns.forEach(field -> names.add(field.key())));
    out.write(Csv.header(names) + "\n");
    CellExport export = new CellExport(checkpoint, setup, more, out);
    for (int block = 0; block < setup.mesh().geometry().blocks().size(); block++) {
      export.block(block);
    }
    out.flush();
  }

  private void block(int index) throws IOException {
    Block block = setup.mesh().geometry().blocks().get(index);
    Box all = block.cells();
    double[] centres = IntStream.range(0, all.x1()).mapToDouble(block.along(0)::centre).toArray();
    double[] widths = IntStream.range(0, all.x1()).mapToDouble(block.along(0)::width).toArray();
    for (int k = 0; k < all.z1(); k++) {
      for (int j = 0; j < all.y1(); j++) {
        StringBuilder across = new StringBuilder();
        double area = 1;
        for (int axis = 1; axis < setup.dimension(); axis++) {
          across.append(',').append(block.along(axis).centre(axis == 1 ? j : k));
          area *= block.along(axis).width(axis == 1 ? j : k);
        }
        Box row = all.with(1, j, j + 1).with(2, k, k + 1);
        List<Checkpoint.Part> parts = new ArrayList<>(checkpoint.parts(new BlockBox(index, row)));
        parts.sort(Comparator.comparingInt(part -> part.cells().x0()));
        for (Checkpoint.Part part : parts) {
          cells(index, part, centres, widths, across.toString(), area);
        }
      }
    }
  }

  private void cells(
      int block,
      Checkpoint.Part part,
      double[] centres,
      double[] widths,
      String across,
      double area)
      throws IOException {
    double[] conserved = checkpoint.conserved(part);
    Box cells = part.cells();
    CutMesh cuts = setup.mesh().cuts();
    for (int i = cells.x0(); i < cells.x1(); i++) {
      if (cuts.isCovered(block, i, cells.y0(), cells.z0())) {
        continue;
      }
      setup.gas().toPrimitive(conserved, i - cells.x0(), cells.size(0), primitive);
      List<GasPiece> pieces = cuts.pieces(block, i, cells.y0(), cells.z0());
      if (pieces.isEmpty()) {
        text.append(centres[i]).append(across).append(',');
        endRow(widths[i] * area, new CellPlace(block, i, cells.y0(), cells.z0(), 0));
      }
      for (int n = 0; n < pieces.size(); n++) {
        CellPlace place = new CellPlace(block, i, cells.y0(), cells.z0(), n);
        if (n > 0) {
          setup.gas().toPrimitive(checkpoint.conserved(part, place), 0, 1, primitive);
        }
        for (int axis = 0; axis < setup.dimension(); axis++) {
          text.append(pieces.get(n).centroid().along(axis)).append(',');
        }
        endRow(pieces.get(n).volume(), place);
      }
    }
  }

  private void endRow(double volume, CellPlace place) throws IOException {
    Csv.primitives(text.append(volume), v -> primitive[v], setup.dimension());
    more.ifPresent(fields -> fields.append(text, MeshPiece.of(place)));
    out.append(text.append('\n'));
    text.setLength(0);
  }
}
