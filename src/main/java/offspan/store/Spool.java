package offspan.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import offspan.OffspanException;
import offspan.replay.Rows;
import offspan.replay.Table;

/**
 * The rows of a large table, packed into a temporary file. A check loads only those that it needs,
 * and for most of a clean run that is none.
 */
final class Spool implements AutoCloseable {
  /** Says whether a row is wanted. */
  @FunctionalInterface
  interface Filter {
    boolean keeps(long[] row);
  }

  /** Some rows in the file, with the range of their keys. */
  private record Chunk(long offset, int bytes, int rows, long lowest, long highest) {}

  private static final int CELLS_PER_INSERT = 1 << 21;

  private final Path path;
  private final Table table;
  private final int key;
  private final RandomAccessFile file;
  private final List<Chunk> chunks = new ArrayList<>();
  private byte[] bytes = new byte[0];
  private int position;
  private long size;

  /** Rows can be looked up faster by the column {@code key}. */
  Spool(Path path, Table table, int key) {
    this.path = path;
    this.table = table;
    this.key = key;
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
    } catch (IOException e) {
      throw OffspanException.io("create", path, e);
    }
  }

  /** Each row is a mask of the columns that differ from the row above, then their differences. */
  void append(Rows rows) {
    int columns = rows.columns();
    reserve(rows.size() * (columns + 1) * 10);
    long[] above = new long[columns];
    long lowest = Long.MAX_VALUE;
    long highest = Long.MIN_VALUE;
    for (int row = 0; row < rows.size(); row++) {
      int start = position;
      int mask = 0;
      position += 2;
      for (int column = 0; column < columns; column++) {
        long delta = rows.get(row, column) - above[column];
        if (delta != 0) {
          above[column] += delta;
          mask |= 1 << column;
          put(delta << 1 ^ delta >> 63);
        }
      }
      bytes[start] = (byte) mask;
      bytes[start + 1] = (byte) (mask >> 8);
      lowest = Math.min(lowest, above[key]);
      highest = Math.max(highest, above[key]);
    }
    try {
      file.write(bytes, 0, position);
    } catch (IOException e) {
      throw OffspanException.io("write", path, e);
    }
    chunks.add(new Chunk(size, position, rows.size(), lowest, highest));
    size += position;
  }

  /** Hands over the wanted rows, all of whose keys lie in the given range. */
  void read(long lowest, long highest, Filter filter, Consumer<Rows> destination) {
    Rows kept = table.newRows();
    for (Chunk chunk : chunks) {
      if (chunk.highest() >= lowest && chunk.lowest() <= highest) {
        read(chunk, filter, kept);
      }
      if (kept.size() * kept.columns() > CELLS_PER_INSERT) {
        destination.accept(kept);
        kept.clear();
      }
    }
    destination.accept(kept);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw OffspanException.io("close", path, e);
    }
  }

  private void read(Chunk chunk, Filter filter, Rows kept) {
    reserve(chunk.bytes());
    try {
      file.seek(chunk.offset());
      file.readFully(bytes, 0, chunk.bytes());
    } catch (IOException e) {
      throw OffspanException.io("read", path, e);
    }
    long[] row = new long[kept.columns()];
    for (int left = chunk.rows(); left > 0; left--) {
      int mask = (bytes[position] & 0xff) | (bytes[position + 1] & 0xff) << 8;
      for (position += 2; mask != 0; mask &= mask - 1) {
        long zigzag = take();
        row[Integer.numberOfTrailingZeros(mask)] += zigzag >>> 1 ^ -(zigzag & 1);
      }
      if (filter.keeps(row)) {
        kept.add(row, 0, row.length);
      }
    }
  }

  private void reserve(int room) {
    bytes = bytes.length < room ? new byte[room] : bytes;
    position = 0;
  }

  private void put(long number) {
    long rest = number;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[position++] = (byte) (rest | 0x80);
    }
    bytes[position++] = (byte) rest;
  }

  private long take() {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[position++];
      number |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }
}
