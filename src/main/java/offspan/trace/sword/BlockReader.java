package offspan.trace.sword;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lzo.LzoDecompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import offspan.base.OffspanException;
import offspan.base.timing.Progress;
import offspan.trace.sword.ThreadLog.Block;

/** Expands blocks of the data files, one at a time, into buffers that it reuses. */
final class BlockReader implements AutoCloseable {
  /** The bytes at some offset are not a whole block of valid records. */
  static final class BadBlockException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Whether the file ended first. */
    final boolean cutShort;

    BadBlockException(String problem, boolean cutShort) {
      super(problem);
      this.cutShort = cutShort;
    }
  }

  private static final int MAX_PAYLOAD = 425_067;
  private static final int MAX_OPEN_FILES = 256;

  private final LzoDecompressor lzo = new LzoDecompressor();
  private final ByteBuffer input = ByteBuffer.allocate(MAX_PAYLOAD).order(ByteOrder.LITTLE_ENDIAN);
  private final Map<Path, FileChannel> open = new LinkedHashMap<>();
  private Records records = new Records();
  private Records previous = new Records();

  /** The block that was expanded last. */
  Records records() {
    return records;
  }

  /** The block that was expanded before that. */
  Records previous() {
    return previous;
  }

  /** Expands the block at {@code offset}, which must end by {@code limit}, and returns its end. */
  long expand(ThreadLog thread, long offset, long limit) throws BadBlockException {
    fill(thread.datafile, offset, Long.BYTES);
    long length = input.getLong(0);
    if (length < 1 || length > MAX_PAYLOAD || length > limit - offset - Long.BYTES) {
      throw new BadBlockException("a block cannot be " + length + " bytes long here", false);
    }
    fill(thread.datafile, offset + Long.BYTES, (int) length);
    Progress.advance(Long.BYTES + length);
    Records spare = previous;
    previous = records;
    records = spare;
    int size;
    try {
      size = lzo.decompress(input.array(), 0, (int) length, records.bytes, 0, records.bytes.length);
    } catch (MalformedInputException e) {
      throw new BadBlockException("the block is not valid LZO data", false);
    }
    if (size == 0 || size % Records.BYTES != 0) {
      throw new BadBlockException("the block does not hold whole records", false);
    }
    records.count = size / Records.BYTES;
    for (int record = 0; record < records.count; record++) {
      if (!records.isValid(record)) {
        throw new BadBlockException("record " + record + " is no access or mutex event", false);
      }
    }
    return offset + Long.BYTES + length;
  }

  /** Expands a block that the survey has found, by its index. */
  Records load(ThreadLog thread, int index) {
    Block block = thread.blocks.get(index);
    try {
      expand(thread, block.offset(), Long.MAX_VALUE);
      return records;
    } catch (BadBlockException e) {
      throw new OffspanException(
          thread.placeOfByte(block.offset()) + ": the file changed while it was being read", e);
    }
  }

  @Override
  public void close() {
    while (!open.isEmpty()) {
      closeOldest();
    }
  }

  private void fill(Path file, long offset, int length) throws BadBlockException {
    input.clear().limit(length);
    try {
      FileChannel channel = channel(file);
      while (input.hasRemaining()) {
        if (channel.read(input, offset + input.position()) < 0) {
          throw new BadBlockException("the file ends inside a block", true);
        }
      }
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
  }

  private FileChannel channel(Path file) throws IOException {
    FileChannel channel = open.get(file);
    if (channel == null) {
      if (open.size() == MAX_OPEN_FILES) {
        closeOldest();
      }
      channel = FileChannel.open(file);
      open.put(file, channel);
    }
    return channel;
  }

  private void closeOldest() {
    Iterator<Map.Entry<Path, FileChannel>> files = open.entrySet().iterator();
    Map.Entry<Path, FileChannel> oldest = files.next();
    files.remove();
    try {
      oldest.getValue().close();
    } catch (IOException e) {
      throw OffspanException.io("close", oldest.getKey(), e);
    }
  }
}
