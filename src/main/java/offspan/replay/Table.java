package offspan.replay;

import java.util.Locale;

/** The tables of numbers that a replay fills. {@code schemas/tables.sql} describes the columns. */
public enum Table {
  STEPS(16),
  LABELS(6),
  FOOTPRINTS(8),
  OUTLINES(8),
  GROUPS(4),
  CARRIED_STEPS(1),
  THREAD_KNOWLEDGE(2),
  REGION_ROWS(6),
  TASK_ROWS(13),
  STACK_FRAMES(5),
  MUTEX_ROWS(3),
  LOCKSETS(3),
  OBJECT_ROWS(8);

  /** The columns of {@link #STEPS} and {@link #FOOTPRINTS} by which rows are chosen. */
  public static final int STEP = 0;

  public static final int STEP_BATCH = 14;
  public static final int RUN_FOOTPRINT = 0;
  public static final int RUN_BLOCK = 2;
  public static final int RUN_ADDRESS = 4;
  public static final int RUN_LENGTH = 5;
  public static final int RUN_STRIDE = 6;
  public static final int RUN_COUNT = 7;

  private final int columns;

  Table(int columns) {
    this.columns = columns;
  }

  /** An empty buffer for this table. */
  public Rows newRows() {
    return new Rows(name().toLowerCase(Locale.ROOT), columns);
  }
}
