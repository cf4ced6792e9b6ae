package offspan.replay;

import java.util.Arrays;

/** Rows of numbers on their way into a table. Cells are added left to right, row after row. */
public final class Rows {
  /** How many rows are stored together. DuckDB takes as many at a time. */
  public static final int CHUNK = 2048;

  private final String table;
  private final int columns;
  private long[] cells = new long[256];
  private int used;

  public Rows(String table, int columns) {
    this.table = table;
    this.columns = columns;
  }

  public Rows add(long cell) {
    if (used == cells.length) {
      cells = Arrays.copyOf(cells, 2 * used);
    }
    cells[used++] = cell;
    return this;
  }

  public Rows add(long[] more, int from, int count) {
    if (used + count > cells.length) {
      cells = Arrays.copyOf(cells, 2 * (used + count));
    }
    System.arraycopy(more, from, cells, used, count);
    used += count;
    return this;
  }

  public void clear() {
    used = 0;
  }

  public String table() {
    return table;
  }

  public int columns() {
    return columns;
  }

  public int size() {
    return used / columns;
  }

  public long get(int row, int column) {
    return cells[row * columns + column];
  }

  /** Whether they fill a chunk. */
  public boolean isFull() {
    return used >= CHUNK * columns;
  }
}
