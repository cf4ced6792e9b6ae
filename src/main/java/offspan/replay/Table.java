package offspan.replay;

import java.util.Locale;

/** The tables of numbers that a replay fills. {@code schemas/tables.sql} describes the columns. */
public enum Table {
  STEPS(16, 0),
  LABELS(6, 0),
  FOOTPRINTS(8, -1),
  THREAD_KNOWLEDGE(2, -1),
  REGION_ROWS(6, 4),
  TASK_ROWS(13, 11),
  STACK_FRAMES(5, 1),
  MUTEX_ROWS(3, -1),
  HOLD_ROWS(4, 3),
  LOCKSETS(3, -1),
  OBJECT_ROWS(8, -1),
  LOOP_ROWS(8, -1),
  LOOP_CLAUSES(2, -1),
  SEQUENCE_ROWS(2, -1),
  MEETING_ROWS(16, -1),
  READ_LOCKS(2, -1),
  THREAD_TASKS(2, -1),
  THREAD_SPANS(2, -1),
  POINTERS(5, 1),
  POINTER_BOUNDS(6, -1),
  HEAP_POINTERS(5, -1);

  // The columns of STEPS, FOOTPRINTS and OBJECT_ROWS that a check reads.
  public static final int STEP = 0;
  public static final int STEP_TASK = 9;
  public static final int STEP_UNIT = 11;
  public static final int STEP_LABEL = 12;
  public static final int STEP_LOCKSET = 13;
  public static final int STEP_BATCH = 14;
  public static final int STEP_FOOTPRINT = 15;
  public static final int RUN_FOOTPRINT = 0;
  public static final int RUN_SITE = 1;
  public static final int RUN_BLOCK = 2;
  public static final int RUN_OWN = 3;
  public static final int RUN_ADDRESS = 4;
  public static final int RUN_LENGTH = 5;
  public static final int RUN_STRIDE = 6;
  public static final int RUN_COUNT = 7;
  public static final int OBJECT = 0;
  public static final int OBJECT_BLOCK = 1;

  private final int columns;
  private final int endColumn;

  Table(int columns, int endColumn) {
    this.columns = columns;
    this.endColumn = endColumn;
  }

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int columns() {
    return columns;
  }

  /** The column with the event that ends what a row describes, or -1 if there is none. */
  public int endColumn() {
    return endColumn;
  }

  /** An empty buffer for this table. */
  public Rows newRows() {
    return new Rows(sqlName(), columns);
  }
}
