package offspan.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import offspan.replay.Rows;

/**
 * Up to {@link Rows#CHUNK} rows of numbers, packed column by column. A cell is stored as its
 * distance from the least of its column, in as few bytes as the greatest needs. So any cell can be
 * read without unpacking the others.
 */
public final class Chunk {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The bytes start with these words for each column. */
  private static final int LEAST = 0;

  private static final int GREATEST = 1;
  private static final int HEADER_WORDS = 2;

  private final byte[] bytes;
  private final int rows;
  private final long[] least;
  private final long[] masks;
  private final int[] widths;
  private final int[] starts;

  Chunk(byte[] bytes, int rows, int columns) {
    this.bytes = bytes;
    this.rows = rows;
    least = new long[columns];
    masks = new long[columns];
    widths = new int[columns];
    starts = new int[columns];
    int start = headerAt(columns, 0);
    for (int column = 0; column < columns; column++) {
      least[column] = (long) WORD.get(bytes, headerAt(column, LEAST));
      widths[column] = widthOf(greatest(column) - least[column]);
      masks[column] = widths[column] == 0 ? 0 : -1L >>> (Long.SIZE - Byte.SIZE * widths[column]);
      starts[column] = start;
      start += rows * widths[column];
    }
  }

  /** The most bytes that {@link #pack} fills. A word's room at the end lets cells move as words. */
  static int roomFor(int columns) {
    return headerAt(columns, 0) + (Rows.CHUNK * columns + 1) * Long.BYTES;
  }

  /** Packs {@code count} rows from {@code first} on, and returns how many bytes they take. */
  static int pack(Rows rows, int first, int count, byte[] bytes) {
    int at = headerAt(rows.columns(), 0);
    for (int column = 0; column < rows.columns(); column++) {
      at = packColumn(rows, column, first, first + count, bytes, at);
    }
    return at + Long.BYTES;
  }

  public int rows() {
    return rows;
  }

  /** One cell. */
  public long get(int row, int column) {
    return least[column]
        + ((long) WORD.get(bytes, starts[column] + row * widths[column]) & masks[column]);
  }

  public int getInt(int row, int column) {
    return (int) get(row, column);
  }

  /** The first row from {@code from} up to {@code to} whose cell differs from that of the first. */
  public int endOfEqual(int column, int from, int to) {
    long first = get(from, column);
    int row = widths[column] == 0 ? to : from + 1;
    while (row < to && get(row, column) == first) {
      row++;
    }
    return row;
  }

  long least(int column) {
    return least[column];
  }

  long greatest(int column) {
    return (long) WORD.get(bytes, headerAt(column, GREATEST));
  }

  private static int packColumn(Rows rows, int column, int from, int to, byte[] bytes, int start) {
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int row = from; row < to; row++) {
      long cell = rows.get(row, column);
      least = Math.min(least, cell);
      greatest = Math.max(greatest, cell);
    }
    WORD.set(bytes, headerAt(column, LEAST), least);
    WORD.set(bytes, headerAt(column, GREATEST), greatest);
    int width = widthOf(greatest - least);
    for (int row = from, at = start; width > 0 && row < to; row++, at += width) {
      WORD.set(bytes, at, rows.get(row, column) - least);
    }
    return start + (to - from) * width;
  }

  private static int headerAt(int column, int word) {
    return (column * HEADER_WORDS + word) * Long.BYTES;
  }

  private static int widthOf(long distance) {
    return Long.BYTES - Long.numberOfLeadingZeros(distance) / Byte.SIZE;
  }
}
