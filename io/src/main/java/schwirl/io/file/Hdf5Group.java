package schwirl.io.file;

import io.jhdf.WritableGroupImpl;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A group of a file that is yet to be written. Besides arrays, it takes {@link Hdf5Rows}. */
public final class Hdf5Group extends WritableGroupImpl {
  final SortedMap<String, Hdf5Group> groups = new TreeMap<>();
  final SortedMap<String, Hdf5Rows> rows = new TreeMap<>();

  /** The root of a file. */
  public Hdf5Group() {
    this(null, "/");
  }

  private Hdf5Group(@Nullable Hdf5Group parent, String name) {
    super(parent, name);
  }

  @Override
  public Hdf5Group putGroup(String name) {
    Hdf5Group group = new Hdf5Group(this, name);
    groups.put(name, group);
    return group;
  }

  /** Rows with several components are stored as {@link Hdf5#putVectors} stores them. */
  public void putRows(String name, Hdf5Rows dataset) {
    rows.put(name, dataset);
  }
}
