package schwirl.io.cgns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.io.file.Disk;

/**
 * A node of a CGNS tree.
 *
 * @param name of at most {@link #LONGEST_NAME} ASCII characters, and no sibling's
 * @param label its type in the standard, such as {@code Zone_t}
 */
record CgnsNode(String name, String label, Optional<Data> data, List<CgnsNode> children) {
  static final int LONGEST_NAME = 32;

  /** The types of data, under the standard's names. */
  enum Type {
    C1(byte.class, Byte.BYTES),
    I4(int.class, Integer.BYTES),
    R4(float.class, Float.BYTES),
    R8(double.class, Double.BYTES);

    final Class<?> element;
    final int bytes;

    Type(Class<?> element, int bytes) {
      this.element = element;
      this.bytes = bytes;
    }
  }

  /**
   * A node's array, whose values are asked for only as the file reaches them.
   *
   * @param shape with the fastest index first, as in Fortran
   * @param content the values, little-endian
   */
  record Data(Type type, List<Integer> shape, Disk.Content content) {
    static Data text(String text) {
      byte[] bytes = text.getBytes(UTF_8);
      return new Data(Type.C1, List.of(bytes.length), out -> out.write(bytes));
    }

    static Data integers(IntStream values) {
      int[] all = values.toArray();
      byte[] bytes = new byte[all.length * Type.I4.bytes];
      view(bytes).asIntBuffer().put(all);
      return new Data(Type.I4, List.of(all.length), out -> out.write(bytes));
    }

    static Data floats(DoubleStream values) {
      double[] all = values.toArray();
      byte[] bytes = new byte[all.length * Type.R4.bytes];
      ByteBuffer view = view(bytes);
      Arrays.stream(all).forEach(value -> view.putFloat((float) value));
      return new Data(Type.R4, List.of(all.length), out -> out.write(bytes));
    }

    static Data doubles(DoubleStream values) {
      double[] all = values.toArray();
      return new Data(Type.R8, List.of(all.length), out -> out.write(encode(all)));
    }

    static byte[] encode(double[] values) {
      byte[] bytes = new byte[values.length * Type.R8.bytes];
      view(bytes).asDoubleBuffer().put(values);
      return bytes;
    }

    private static ByteBuffer view(byte[] bytes) {
      return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The same values as a matrix whose columns have this length. */
    Data inColumnsOf(int length) {
      return new Data(type, List.of(length, shape.getFirst() / length), content);
    }

    long bytes() {
      return shape.stream().mapToLong(size -> size).reduce(type.bytes, Math::multiplyExact);
    }
  }

  static CgnsNode group(String name, String label) {
    return new CgnsNode(name, label, Optional.empty(), List.of());
  }

  /** A group whose name the standard fixes. */
  static CgnsNode group(String name) {
    return group(name, name + "_t");
  }

  static CgnsNode of(String name, String label, Data data) {
    return new CgnsNode(name, label, Optional.of(data), List.of());
  }

  /** A node whose name the standard fixes, and which holds one word. */
  static CgnsNode word(String name, String word) {
    return of(name, name + "_t", Data.text(word));
  }

  static CgnsNode array(String name, Data data) {
    return of(name, "DataArray_t", data);
  }

  CgnsNode with(CgnsNode... more) {
    return with(List.of(more));
  }

  CgnsNode with(List<CgnsNode> more) {
    return new CgnsNode(
        name, label, data, Stream.concat(children.stream(), more.stream()).toList());
  }

  /** The arrays of this node and all below it, parents first. */
  Stream<Data> arrays() {
    return Stream.concat(data.stream(), children.stream().flatMap(CgnsNode::arrays));
  }
}
