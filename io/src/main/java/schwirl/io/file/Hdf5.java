package schwirl.io.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.WritableGroupImpl;
import io.jhdf.api.Node;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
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
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/**
 * Writes HDF5 files from jhdf's groups and messages. jhdf's own writer ignores a write that the
 * system cuts short, which leaves a hole of zeros, and cannot give one array two shapes.
 */
public final class Hdf5 {
  /** The attribute of a dataset whose rows hold vectors of so many components, side by side. */
  private static final String COMPONENTS = "components";

  /** Past the superblock. */
  private static final long FIRST_ADDRESS = 64;

  private final HdfFileChannel channel;
  private long end = FIRST_ADDRESS;

  private Hdf5(FileChannel file) {
    channel = new WholeWrites(file);
  }

  /**
   * Writes a new file and syncs it, or else leaves none. The arrays put in it must not change
   * meanwhile.
   */
  public static void write(Path file, Consumer<WritableGroup> content) throws IOException {
    Disk.writing(
        file,
        () -> {
          FileChannel channel = FileChannel.open(file, CREATE, TRUNCATE_EXISTING, WRITE);
          try (channel) {
            write(channel, content);
            channel.force(true);
          } catch (IOException | UncheckedIOException | HdfException e) {
            Files.deleteIfExists(file);
            throw e;
          }
        });
  }

  static void write(FileChannel file, Consumer<WritableGroup> content) {
    WritableGroup root = new WritableGroupImpl(null, "/");
    content.accept(root);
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
  private long group(Node group) {
    List<Message> messages =
        new ArrayList<>(List.of(GroupInfoMessage.createBasic(), LinkInfoMessage.createBasic()));
    if (!group.getAttributes().isEmpty()) {
      messages.add(AttributeInfoMessage.create());
      group.getAttributes().forEach((name, a) -> messages.add(AttributeMessage.create(name, a)));
    }
    for (Node child : new TreeMap<>(((WritableGroup) group).getChildren()).values()) {
      if (child instanceof WritableDatasetImpl dataset) {
        messages.add(LinkMessage.create(child.getName(), end));
        end = dataset.write(channel, end);
        if (dataset.getAttributes().containsKey(COMPONENTS)) {
          messages.add(LinkMessage.create(byComponent(child.getName()), reshaped(dataset)));
        }
      } else {
        messages.add(LinkMessage.create(child.getName(), group(child)));
      }
    }
    return header(messages);
  }

  /** A second header for the values that were written last. Returns its address. */
  private long reshaped(WritableDatasetImpl dataset) {
    int[] flat = dataset.getDimensions();
    long[] shape = Arrays.copyOf(Arrays.stream(flat).asLongStream().toArray(), flat.length + 1);
    shape[flat.length] = ((Number) dataset.getAttribute(COMPONENTS).getData()).longValue();
    shape[flat.length - 1] /= shape[flat.length];
    // jhdf makes a data space only from an array, so one of a single element is widened.
    int[] ones = Arrays.stream(shape).mapToInt(_ -> 1).toArray();
    DataSpace space =
        DataSpace.modifyDimensions(
            DataSpace.fromObject(Array.newInstance(double.class, ones)), shape);
    long bytes = space.getTotalLength() * dataset.getDataType().getSize();
    return header(
        List.of(
            DataTypeMessage.create(dataset.getDataType()),
            DataSpaceMessage.create(space),
            FillValueMessage.NO_FILL,
            DataLayoutMessage.ContiguousDataLayoutMessage.create(end - bytes, bytes)));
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
