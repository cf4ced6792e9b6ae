package offspan.trace.sword;

import io.airlift.compress.lzo.LzoCompressor;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Writes a log in SWORD's format. A pc stands for the source line with the same number. */
final class LogWriter implements AutoCloseable {
  private final Path folder;
  private final Map<Integer, ThreadFiles> threads = new TreeMap<>();
  private final StringBuilder symbols = new StringBuilder();

  LogWriter(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  /** The id that the {@code count}-th fork of the {@code forker}-th forking thread gets. */
  static long region(long forker, long count) {
    return forker << 48 | count;
  }

  ThreadFiles thread(int number) {
    return threads.computeIfAbsent(number, ThreadFiles::new);
  }

  /** Puts the pcs in a function of {@code test.c}. */
  LogWriter function(String name, int... pcs) {
    for (int pc : pcs) {
      symbols.append("0x%x\t%s\ttest.c\t%d\t1\n".formatted(pc, name, pc));
    }
    return this;
  }

  @Override
  public void close() throws IOException {
    for (ThreadFiles thread : threads.values()) {
      thread.data.close();
      Files.writeString(folder.resolve("metafile_" + thread.number), thread.lines);
    }
    if (!symbols.isEmpty()) {
      Files.writeString(folder.resolve("symbols.tsv"), symbols);
    }
  }

  /** One thread's two files. */
  final class ThreadFiles {
    private final int number;
    private final OutputStream data;
    private final StringBuilder lines = new StringBuilder();
    private final LzoCompressor lzo = new LzoCompressor();
    private final ByteBuffer pending = littleEndian(25_000 * 16);
    private final ByteBuffer block = littleEndian(8 + lzo.maxCompressedLength(25_000 * 16));
    private long begin;
    private long end;

    private ThreadFiles(int number) {
      this.number = number;
      try {
        data =
            new BufferedOutputStream(Files.newOutputStream(folder.resolve("datafile_" + number)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    ThreadFiles read(int pc, long address) {
      return access(0x30, pc, address);
    }

    ThreadFiles write(int pc, long address) {
      return access(0x31, pc, address);
    }

    ThreadFiles access(int sizeAndType, long pc, long address) {
      pending.put((byte) 0).put((byte) sizeAndType).putLong(address);
      pending.putInt((int) pc).putShort((short) (pc >>> 32));
      return recorded();
    }

    ThreadFiles acquire(long waitId) {
      return mutex(6, waitId);
    }

    ThreadFiles release(long waitId) {
      return mutex(7, waitId);
    }

    /** Enters a level-1 region. */
    ThreadFiles open(long region, int rank, int teamSize) {
      return line(region + ",0,0," + rank + "," + teamSize + ",1");
    }

    /** Reaches a barrier of a level-1 region. */
    ThreadFiles arrive(long region) {
      return arrive(region, 0, 1);
    }

    ThreadFiles arrive(long region, long parent, int level) {
      return line(region + "," + parent + ",0,0,0," + level);
    }

    private ThreadFiles mutex(int type, long waitId) {
      pending.put((byte) type).putInt(1).putLong(waitId).put(new byte[3]);
      return recorded();
    }

    private ThreadFiles recorded() {
      if (!pending.hasRemaining()) {
        writeBlock();
      }
      return this;
    }

    private ThreadFiles line(String firstColumns) {
      if (pending.position() > 0) {
        writeBlock();
      }
      lines.append(firstColumns).append(',').append(begin).append(',').append(end).append('\n');
      begin = end;
      return this;
    }

    private void writeBlock() {
      int length =
          lzo.compress(pending.array(), 0, pending.position(), block.array(), 8, block.limit() - 8);
      try {
        data.write(block.putLong(0, length).array(), 0, 8 + length);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      end += 8 + length;
      pending.clear();
    }
  }

  private static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
