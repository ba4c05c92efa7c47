package schwirl.decomposition.diagnostics.surface;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Point;

/**
 * One solid's lines in 2D or triangles in 3D, each with the face or wall piece that it is part of.
 */
public final class SurfaceMesh {
  private final Map<Point, Integer> vertices = new LinkedHashMap<>();
  private final List<Integer> corners = new ArrayList<>();
  private final List<SurfaceElement> owners = new ArrayList<>();

  private SurfaceMesh() {}

  /** By the index of the solid. The mesh has two axes or three. */
  public static Map<Integer, SurfaceMesh> bySolid(Mesh mesh, List<SurfaceElement> elements) {
    Map<Integer, SurfaceMesh> surfaces = new TreeMap<>();
    for (SurfaceElement element : elements) {
      for (List<Point> facet : element.facets(mesh)) {
        surfaces
            .computeIfAbsent(element.solid(), _ -> new SurfaceMesh())
            .add(element, facet, mesh.dimension());
      }
    }
    return surfaces;
  }

  private void add(SurfaceElement owner, List<Point> facet, int dimension) {
    for (List<Point> part : Facets.split(facet, dimension)) {
      part.forEach(vertex -> corners.add(vertices.computeIfAbsent(vertex, _ -> vertices.size())));
      owners.add(owner);
    }
  }

  public List<Point> vertices() {
    return List.copyOf(vertices.keySet());
  }

  /** The places in {@link #vertices} of the corners of each line or triangle in turn. */
  public IntStream corners() {
    return corners.stream().mapToInt(corner -> corner);
  }

  /** One for each line or triangle. */
  public List<SurfaceElement> owners() {
    return Collections.unmodifiableList(owners);
  }
}
