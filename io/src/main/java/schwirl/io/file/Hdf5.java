package schwirl.io.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Node;
import io.jhdf.api.WritableAttributeImpl;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.GroupInfoMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import schwirl.solver.grid.Box;

/**
 * Writes HDF5 files from jhdf's groups and messages. jhdf's own writer ignores a write that the
 * system cuts short, which leaves a hole of zeros. It cannot give one array two shapes, and it
 * needs a whole file in memory.
 */
public final class Hdf5 {
  /** The attribute of a dataset whose rows hold vectors of so many components, side by side. */
  private static final String COMPONENTS = "components";

  /** Past the superblock. */
  private static final long FIRST_ADDRESS = 64;

  /** Rows are gathered into writes of this size. */
  private static final int BUFFER_BYTES = 1 << 17;

  private static final DataType DOUBLE = DataType.fromObject(new double[1]);

  private final ByteBuffer buffer =
      ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final HdfFileChannel channel;
  private long end = FIRST_ADDRESS;

  private Hdf5(FileChannel file) {
    channel = new WholeWrites(file);
  }

  /**
   * Writes a new file and syncs it, or else leaves none. The arrays put in it must not change
   * meanwhile.
   */
  public static void write(Path file, Consumer<? super Hdf5Group> content) throws IOException {
    Hdf5Group root = new Hdf5Group();
    content.accept(root);
    write(file, root);
  }

  /** The same for content that has been put together already. */
  public static void write(Path file, Hdf5Group root) throws IOException {
    Disk.writing(
        file,
        () -> {
          FileChannel channel = FileChannel.open(file, CREATE, TRUNCATE_EXISTING, WRITE);
          try (channel) {
            write(channel, root);
            channel.force(true);
          } catch (IOException | UncheckedIOException | HdfException e) {
            Files.deleteIfExists(file);
            throw e;
          }
        });
  }

  static void write(FileChannel file, Hdf5Group root) {
    Hdf5 writer = new Hdf5(file);
    long address = writer.group(root);
    writer.channel.write(new Superblock.SuperblockV2V3(0, address).toBuffer(writer.end), 0);
  }

  /**
   * Puts rows of vectors in a group. The same bytes are also listed as {@link #byComponent}, with
   * an axis for the components.
   */
  public static void putVectors(WritableGroup group, String name, Object rows, int components) {
    group.putDataset(name, rows).putAttribute(COMPONENTS, components);
  }

  public static String byComponent(String name) {
    return name + "_xyz";
  }

  /** Writes the children, and then the group that links to them. Returns its address. */
  private long group(Hdf5Group group) {
    List<Message> messages =
        new ArrayList<>(List.of(GroupInfoMessage.createBasic(), LinkInfoMessage.createBasic()));
    if (!group.getAttributes().isEmpty()) {
      messages.add(AttributeInfoMessage.create());
      group.getAttributes().forEach((name, a) -> messages.add(AttributeMessage.create(name, a)));
    }
    for (Node child : new TreeMap<>(group.getChildren()).values()) {
      WritableDatasetImpl dataset = (WritableDatasetImpl) child;
      messages.add(LinkMessage.create(child.getName(), end));
      end = dataset.write(channel, end);
      if (dataset.getAttributes().containsKey(COMPONENTS)) {
        long[] shape = Arrays.stream(dataset.getDimensions()).asLongStream().toArray();
        int components = ((Number) dataset.getAttribute(COMPONENTS).getData()).intValue();
        long start = end - dataset.getSizeInBytes();
        messages.add(
            LinkMessage.create(
                byComponent(child.getName()),
                header(describe(dataset.getDataType(), split(shape, components), start))));
      }
    }
    group.rows.forEach((name, rows) -> dataset(name, rows, messages));
    group.groups.forEach((name, child) -> messages.add(LinkMessage.create(name, group(child))));
    return header(messages);
  }

  /** Writes the values and their header, or two headers for vectors, and adds a link to each. */
  private void dataset(String name, Hdf5Rows rows, List<Message> links) {
    long start = end;
    stream(rows);
    List<Message> messages = new ArrayList<>(describe(DOUBLE, rows.shape(), start));
    if (rows.components() > 1) {
      long[] shape = split(rows.shape(), rows.components());
      links.add(LinkMessage.create(byComponent(name), header(describe(DOUBLE, shape, start))));
      messages.add(AttributeInfoMessage.create());
      messages.add(
          AttributeMessage.create(
              COMPONENTS, new WritableAttributeImpl(COMPONENTS, null, rows.components())));
    }
    links.add(LinkMessage.create(name, header(messages)));
  }

  private void stream(Hdf5Rows rows) {
    Box box = rows.box();
    double[] row = new double[box.size(0) * rows.components()];
    DoubleBuffer held = buffer.clear().asDoubleBuffer();
    for (int k = box.z0(); k < box.z1(); k++) {
      for (int j = box.y0(); j < box.y1(); j++) {
        rows.source().fill(j, k, row);
        for (int at = 0; at < row.length; ) {
          int count = Math.min(row.length - at, held.remaining());
          held.put(row, at, count);
          at += count;
          if (!held.hasRemaining()) {
            flush(held);
          }
        }
      }
    }
    flush(held);
  }

  private void flush(DoubleBuffer held) {
    end += channel.write(buffer.clear().limit(Double.BYTES * held.position()), end);
    held.clear();
  }

  /** A shape with the components of its rows on an axis of their own. */
  private static long[] split(long[] flat, int components) {
    long[] shape = Arrays.copyOf(flat, flat.length + 1);
    shape[flat.length] = components;
    shape[flat.length - 1] /= components;
    return shape;
  }

  /** The header of values that lie in one piece from an address on. */
  private static List<Message> describe(DataType type, long[] shape, long start) {
    // jhdf makes a data space only from an array, so one of a single element is widened.
    int[] ones = Arrays.stream(shape).mapToInt(_ -> 1).toArray();
    DataSpace space =
        DataSpace.modifyDimensions(
            DataSpace.fromObject(Array.newInstance(double.class, ones)), shape);
    return List.of(
        DataTypeMessage.create(type),
        DataSpaceMessage.create(space),
        FillValueMessage.NO_FILL,
        DataLayoutMessage.ContiguousDataLayoutMessage.create(
            start, space.getTotalLength() * type.getSize()));
  }

  private long header(List<Message> messages) {
    long address = end;
    end += channel.write(new ObjectHeader.ObjectHeaderV2(address, messages).toBuffer(), address);
    return address;
  }

  /** Goes on with a write until all of it is taken, or the system gives its reason. */
  private static final class WholeWrites extends HdfFileChannel {
    WholeWrites(FileChannel file) {
      super(file, new Superblock.SuperblockV2V3());
    }

    @Override
    public int write(ByteBuffer bytes) {
      return whole(bytes, super::write);
    }

    @Override
    public int write(ByteBuffer bytes, long position) {
      int first = bytes.position();
      return whole(bytes, rest -> super.write(rest, position + rest.position() - first));
    }

    private static int whole(ByteBuffer bytes, ToIntFunction<ByteBuffer> write) {
      int length = bytes.remaining();
      while (bytes.hasRemaining()) {
        if (write.applyAsInt(bytes) == 0) {
          throw new HdfException("The file system takes no more bytes");
        }
      }
      return length;
    }
  }
}
