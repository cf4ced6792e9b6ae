package offspan.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import offspan.base.OffspanException;
import offspan.replay.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A table of numbers, as chunks in a temporary file. Java reads it chunk by chunk, and DuckDB
 * through {@link SpoolFunction}, so a check never has to load it.
 */
public final class Spool implements AutoCloseable {
  private static final int CACHED_CHUNKS = 1 << 9;

  /** Where a chunk lies in the file, and the first and last event that its rows are about. */
  private record Entry(long offset, int bytes, int rows, long firstEvent, long lastEvent) {}

  private record Cached(int index, Chunk chunk) {}

  private final Path path;
  private final int columns;
  private final int endColumn;
  private final RandomAccessFile file;
  private final List<Entry> entries = new ArrayList<>();
  private final @Nullable Cached[] cache = new Cached[CACHED_CHUNKS];
  private final byte[] packed;
  private long bytes;
  private long rows;

  /**
   * A row is about the events from that in its first column to that in {@code endColumn}. If that
   * column is -1 or holds 0, the row has no end.
   */
  Spool(Path path, int columns, int endColumn) {
    this.path = path;
    this.columns = columns;
    this.endColumn = endColumn;
    packed = new byte[Chunk.roomFor(columns)];
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
    } catch (IOException e) {
      throw OffspanException.io("create", path, e);
    }
  }

  /** Adds rows. Only the last call may leave a chunk partly filled. */
  void append(Rows more) {
    for (int first = 0; first < more.size(); first += Rows.CHUNK) {
      int count = Math.min(Rows.CHUNK, more.size() - first);
      int length = Chunk.pack(more, first, count, packed);
      try {
        file.write(packed, 0, length);
      } catch (IOException e) {
        throw OffspanException.io("write", path, e);
      }
      Chunk chunk = new Chunk(packed, count, columns);
      boolean endless = endColumn < 0 || chunk.least(endColumn) == 0;
      long last = endless ? Long.MAX_VALUE : chunk.greatest(endColumn);
      entries.add(new Entry(bytes, length, count, chunk.least(0), last));
      bytes += length;
      rows += count;
    }
  }

  public long rows() {
    return rows;
  }

  public int chunks() {
    return entries.size();
  }

  /** The least number in the first column of a chunk, known without reading it. */
  public long firstEventOf(int index) {
    return entries.get(index).firstEvent();
  }

  /** The chunks that may have a row about an event from {@code first} to {@code last}. */
  public int[] chunksAbout(long first, long last) {
    return IntStream.range(0, chunks())
        .filter(at -> entries.get(at).firstEvent() <= last && entries.get(at).lastEvent() >= first)
        .toArray();
  }

  /** The chunk that starts with the row {@code index * Rows.CHUNK}, for one that is read once. */
  public synchronized Chunk read(int index) {
    Entry entry = entries.get(index);
    byte[] content = new byte[entry.bytes()];
    try {
      file.seek(entry.offset());
      file.readFully(content);
    } catch (IOException e) {
      throw OffspanException.io("read", path, e);
    }
    return new Chunk(content, entry.rows(), columns);
  }

  /** As {@link #read}, for one that is likely to be wanted again soon. */
  public Chunk cached(int index) {
    Cached cached = cache[index % CACHED_CHUNKS];
    if (cached == null || cached.index() != index) {
      cached = new Cached(index, read(index));
      cache[index % CACHED_CHUNKS] = cached;
    }
    return cached.chunk();
  }

  @Override
  public void close() {
    try {
      file.close();
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw OffspanException.io("close", path, e);
    }
  }
}
