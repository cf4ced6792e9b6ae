package offspan.trace.recorded;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import offspan.base.OffspanException;
import offspan.base.timing.Progress;

/** The blocks of one thread's log, verified and expanded, as one stream of bytes. */
final class Blocks {
  /** The log cannot be trusted from here on. */
  static final class Damage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Damage(String message) {
      super(message);
    }
  }

  private static final int MAGIC = 'O' | 'F' << 8 | 'S' << 16 | 'P' << 24;
  private static final int VERSION = 4;
  private static final int HEADER_BYTES = 40;
  private static final int CHECKED_HEADER_BYTES = 36;
  private static final int LARGEST_BLOCK = 1 << 19;
  private static final int CODEC_NONE = 0;

  private final Path file;
  private final int thread;
  private final long run;
  private final ZstdDecompressor zstd;
  private byte[] bytes = new byte[0];
  private int position;
  private int limit;
  private final long size;
  private long blockOffset;
  private long nextOffset;
  private boolean last;

  /** A {@code run} of 0 accepts the blocks of any run. */
  Blocks(Path file, int thread, long run, ZstdDecompressor zstd) {
    this.file = file;
    this.thread = thread;
    this.run = run;
    this.zstd = zstd;
    size = file.toFile().length();
    Progress.expect(size);
  }

  /** Whether another record follows. No record spans two blocks. */
  boolean hasRecord() {
    while (position == limit && !last) {
      load();
    }
    return position < limit;
  }

  double fractionRead() {
    return (blockOffset + (double) (nextOffset - blockOffset) * position / Math.max(1, limit))
        / size;
  }

  int nextByte() {
    if (position == limit) {
      throw damage("a record runs past the end of its block");
    }
    return bytes[position++] & 0xff;
  }

  int nextShort() {
    return nextByte() | nextByte() << 8;
  }

  long nextVarint() {
    long value = 0;
    for (int at = position, shift = 0; at < limit; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        position = at;
        return value;
      }
    }
    throw damage("a record runs past the end of its block");
  }

  long nextDelta() {
    long zigzag = nextVarint();
    return zigzag >>> 1 ^ -(zigzag & 1);
  }

  Damage damage(String problem) {
    return new Damage(file + ", byte " + blockOffset + ": " + problem);
  }

  /** The file is opened for each block, since a trace can have more threads than we descriptors. */
  private void load() {
    blockOffset = nextOffset;
    if (!Files.isRegularFile(file)) {
      throw new Damage(file + " is missing");
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(blockOffset);
      ByteBuffer header = ByteBuffer.wrap(read(in, HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
      if (header.getInt(0) != MAGIC) {
        throw damage("no block starts here");
      }
      byte[] stored = read(in, checkedSize(header.getInt(12)));
      verify(header, stored);
      expand(header.get(5), stored, checkedSize(header.getInt(32)));
      last = header.getShort(6) != 0;
      nextOffset = in.getFilePointer();
      Progress.advance(nextOffset - blockOffset);
      if (last && nextOffset != in.length()) {
        throw damage("more bytes follow the last block");
      }
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
  }

  private byte[] read(RandomAccessFile in, int count) throws IOException {
    if (in.length() - in.getFilePointer() < count) {
      throw damage("the log is cut short");
    }
    byte[] data = new byte[count];
    in.readFully(data);
    return data;
  }

  private int checkedSize(int size) {
    if (size < 0 || size > LARGEST_BLOCK) {
      throw damage("the block is larger than the limit of " + LARGEST_BLOCK + " bytes");
    }
    return size;
  }

  private void verify(ByteBuffer header, byte[] stored) {
    CRC32C checksum = new CRC32C();
    checksum.update(header.slice(0, CHECKED_HEADER_BYTES));
    checksum.update(stored);
    if ((int) checksum.getValue() != header.getInt(CHECKED_HEADER_BYTES)) {
      throw damage("the block's checksum is wrong");
    }
    if (header.get(4) < 1 || header.get(4) > VERSION) {
      throw new OffspanException(
          file
              + ": the log has format version "
              + (header.get(4) & 0xff)
              + ", and this Offspan reads up to "
              + VERSION);
    }
    if (header.getInt(8) != thread || (run != 0 && header.getLong(16) != run)) {
      throw damage("the block belongs to another thread or run");
    }
    if (header.getLong(24) != blockOffset) {
      throw damage("the block is out of place");
    }
  }

  private void expand(int codec, byte[] stored, int size) {
    position = 0;
    if (codec == CODEC_NONE) {
      bytes = stored;
      limit = stored.length;
      return;
    }
    bytes = bytes.length < size ? new byte[size] : bytes;
    try {
      limit = zstd.decompress(stored, 0, stored.length, bytes, 0, size);
    } catch (MalformedInputException | IndexOutOfBoundsException e) {
      throw damage("the block cannot be expanded");
    }
  }
}
