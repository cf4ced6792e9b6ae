package offspan.replay;

import java.util.Locale;

/** The tables of numbers that a replay fills. {@code schemas/tables.sql} describes the columns. */
public enum Table {
  STEPS(16),
  LABELS(6),
  REGION_ROWS(5),
  TASK_ROWS(12),
  MUTEX_ROWS(3),
  LOCKSETS(3),
  FOOTPRINTS(7),
  OBJECT_ROWS(5);

  private final int columns;

  Table(int columns) {
    this.columns = columns;
  }

  /** An empty buffer for this table. */
  Rows newRows() {
    return new Rows(name().toLowerCase(Locale.ROOT), columns);
  }
}
