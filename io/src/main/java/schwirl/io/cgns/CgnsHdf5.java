package schwirl.io.cgns;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.jhdf.BufferBuilder;
import io.jhdf.WritableGroupImpl;
import io.jhdf.api.WritableGroup;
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
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import schwirl.io.cgns.CgnsNode.Data;

/**
 * Stores a CGNS tree as HDF5, in one pass: the superblock, every array, and then the headers.
 *
 * <p>The CGNS library walks a group's links in the order of their creation, and from version 4
 * finds none where that is not recorded. jhdf cannot record it, so the headers are put together
 * here, from jhdf's other messages.
 */
final class CgnsHdf5 {
  /** Past the superblock. */
  private static final int FIRST_ADDRESS = 48;

  private static final long NO_ADDRESS = -1;

  private final ByteArrayOutputStream headers = new ByteArrayOutputStream();
  private final long firstHeader;
  private long nextArray = FIRST_ADDRESS;

  /** A message of an object's header. */
  private record Entry(int type, ByteBuffer bytes) {
    static Entry of(Message message) {
      return new Entry(message.getMessageType(), message.toBuffer());
    }
  }

  private CgnsHdf5(List<Data> arrays) {
    firstHeader = FIRST_ADDRESS + arrays.stream().mapToLong(Data::bytes).sum();
  }

  /** Writes a file that holds these nodes. It asks for their arrays in order, parents first. */
  static void write(List<CgnsNode> nodes, OutputStream out) throws IOException {
    Data format = Data.text("IEEE_LITTLE_32\0");
    Data version = Data.text(padded("HDF5 Version 1.8.0", CgnsNode.LONGEST_NAME + 1));
    CgnsNode root = CgnsNode.group("HDF5 MotherNode", "Root Node of HDF5 File").with(nodes);
    List<Data> arrays = Stream.concat(Stream.of(format, version), root.arrays()).toList();
    CgnsHdf5 file = new CgnsHdf5(arrays);
    Map<String, Long> links = new LinkedHashMap<>();
    links.put(" format", file.dataset(format));
    links.put(" hdf5version", file.dataset(version));
    long address = file.group(root, links);
    out.write(file.superblock(address));
    for (Data array : arrays) {
      array.content().writeTo(out);
    }
    file.headers.writeTo(out);
  }

  /** Of version 2, as CGNS 3.4 opens no file with jhdf's version 3. */
  private byte[] superblock(long root) {
    int version = 2;
    int base = 0;
    return bytesOf(
        new BufferBuilder()
            .writeBytes("\211HDF\r\n\032\n".getBytes(ISO_8859_1))
            .writeByte(version)
            .writeByte(Long.BYTES)
            .writeByte(Long.BYTES)
            .writeByte(0)
            .writeLong(base)
            .writeLong(NO_ADDRESS)
            .writeLong(firstHeader + headers.size())
            .writeLong(root)
            .appendChecksum()
            .build());
  }

  /** Adds the headers of a node and all below it, and returns the address of its own. */
  private long group(CgnsNode node, Map<String, Long> links) {
    node.data().ifPresent(data -> links.put(" data", dataset(data)));
    node.children().forEach(child -> links.put(child.name(), group(child, new LinkedHashMap<>())));
    List<Entry> entries = new ArrayList<>();
    entries.add(linkInfo(links.size()));
    entries.add(Entry.of(GroupInfoMessage.createBasic()));
    int order = 0;
    for (Map.Entry<String, Long> link : links.entrySet()) {
      entries.add(link(link.getKey(), order++, link.getValue()));
    }
    // The library reads a fixed number of characters; jhdf adds the closing NUL.
    WritableGroup attributes = new WritableGroupImpl(null, "/");
    attributes.putAttribute("name", padded(node.name(), CgnsNode.LONGEST_NAME));
    attributes.putAttribute("label", padded(node.label(), CgnsNode.LONGEST_NAME));
    attributes.putAttribute("type", node.data().map(data -> data.type().name()).orElse("MT"));
    attributes.putAttribute("flags", new int[] {1});
    entries.add(Entry.of(AttributeInfoMessage.create()));
    new TreeMap<>(attributes.getAttributes())
        .forEach((name, value) -> entries.add(Entry.of(AttributeMessage.create(name, value))));
    return header(entries);
  }

  private static String padded(String text, int length) {
    return text + "\0".repeat(length - text.length());
  }

  /** Says that the order of creation is tracked, and that the links are in the header itself. */
  private static Entry linkInfo(int links) {
    int version = 0;
    int orderTracked = 1;
    return new Entry(
        LinkInfoMessage.MESSAGE_TYPE,
        new BufferBuilder()
            .writeByte(version)
            .writeByte(orderTracked)
            .writeLong(links)
            .writeLong(NO_ADDRESS)
            .writeLong(NO_ADDRESS)
            .build());
  }

  private static Entry link(String name, int order, long address) {
    int version = 1;
    int orderPresent = 4;
    return new Entry(
        LinkMessage.MESSAGE_TYPE,
        new BufferBuilder()
            .writeByte(version)
            .writeByte(orderPresent)
            .writeLong(order)
            .writeByte(name.length())
            .writeBytes(name.getBytes(US_ASCII))
            .writeLong(address)
            .build());
  }

  /** Adds the header of the next array, and returns its address. */
  private long dataset(Data data) {
    long[] shape = data.shape().reversed().stream().mapToLong(size -> size).toArray();
    Object sample =
        Array.newInstance(data.type().element, Arrays.stream(shape).mapToInt(_ -> 1).toArray());
    long address = nextArray;
    nextArray += data.bytes();
    return header(
        Stream.of(
                DataTypeMessage.create(DataType.fromObject(sample)),
                DataSpaceMessage.create(
                    DataSpace.modifyDimensions(DataSpace.fromObject(sample), shape)),
                FillValueMessage.NO_FILL,
                DataLayoutMessage.ContiguousDataLayoutMessage.create(address, data.bytes()))
            .map(Entry::of)
            .toList());
  }

  /** Adds an object header of version 2, and returns its address. */
  private long header(List<Entry> entries) {
    BufferBuilder body = new BufferBuilder();
    for (Entry entry : entries) {
      byte[] bytes = bytesOf(entry.bytes);
      body.writeByte(entry.type).writeShort(bytes.length).writeByte(0).writeBytes(bytes);
    }
    byte[] messages = bytesOf(body.build());
    int version = 2;
    int sizeInFourBytes = 2;
    long address = firstHeader + headers.size();
    headers.writeBytes(
        bytesOf(
            new BufferBuilder()
                .writeBytes("OHDR".getBytes(US_ASCII))
                .writeByte(version)
                .writeByte(sizeInFourBytes)
                .writeInt(messages.length)
                .writeBytes(messages)
                .appendChecksum()
                .build()));
    return address;
  }

  private static byte[] bytesOf(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(buffer.position(), bytes);
    return bytes;
  }
}
