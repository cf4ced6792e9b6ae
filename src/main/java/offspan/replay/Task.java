package offspan.replay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import offspan.trace.Endpoint;
import offspan.trace.ImpossibleEventException;
import org.jspecify.annotations.Nullable;

/** The state of an initial, implicit or explicit task. Its id is the event that made it. */
final class Task {
  /** In the order of the numbers that {@code task_rows} holds. */
  enum Kind {
    INITIAL,
    IMPLICIT,
    EXPLICIT
  }

  final int id;
  final Kind kind;

  /** The innermost region around the task. */
  final @Nullable Region region;

  private final int parent;
  final int depth;
  final Scopes scopes;

  /** The initial task of the started thread that it belongs to, or 0. */
  final int root;

  /** What the trace calls this task. */
  long name;

  /**
   * The index in its team, or for an explicit task its OMPT flags. For a started thread, the
   * segment before its creation.
   */
  long detail;

  /** The address of its private data in the runtime's memory, or 0. */
  long data;

  /** Where an explicit task or a thread was created. */
  int stack;

  Label label;
  Lockset lockset;
  @Nullable Batch batch;
  int unit;

  /** The boundary that began the separate iterations which it is among, or 0. */
  int separation;

  /** The first segment of its present sequence there. */
  int sequence;

  /** As bits, how its own code and its present unit are known to have learnt their thread. */
  int learnt;

  int unitLearnt;
  int barriersReached;

  /** The latest loop that it began, by the team's number for it; before any, the region. */
  int loop;

  private int loopsBegun;
  int latestSegment;

  /** Pairs of a mutex that the task holds and the event that acquired it. */
  final IntArrayList holds = new IntArrayList();

  private Task(int id, Kind kind, @Nullable Task parent, @Nullable Region region, Label label) {
    this.id = id;
    this.kind = kind;
    this.region = region;
    this.label = label;
    this.parent = parent == null ? 0 : parent.id;
    this.depth = parent == null ? 0 : parent.depth + 1;
    this.scopes =
        new Scopes(parent != null && kind == Kind.EXPLICIT ? parent.scopes.taskgroup() : 0);
    this.root = parent == null ? 0 : kind == Kind.INITIAL ? id : parent.root;
    boolean ownGroup =
        kind == Kind.INITIAL || (kind == Kind.IMPLICIT && region != null && region.league);
    this.lockset = parent == null || ownGroup ? Lockset.emptyIn(id) : parent.lockset.empty();
  }

  static Task initial(int id, Label label) {
    return new Task(id, Kind.INITIAL, null, null, label);
  }

  static Task started(int id, Task creator, Label label) {
    return new Task(id, Kind.INITIAL, creator, null, label);
  }

  static Task implicit(int id, Region region, Label label) {
    Task task = new Task(id, Kind.IMPLICIT, region.forker, region, label);
    task.batch = region.forker.batch;
    task.loop = region.id;
    return task;
  }

  /** An explicit task stays in the barrier interval, and keeps the label, that it was made in. */
  static Task explicit(int id, Task creator) {
    Task task = new Task(id, Kind.EXPLICIT, creator, creator.region, creator.label);
    task.batch = creator.batch;
    return task;
  }

  int batchId() {
    return batch == null ? 0 : batch.id;
  }

  int strand() {
    return Math.max(id, unit);
  }

  void enterUnit(int event) {
    unit = event;
    unitLearnt = 0;
  }

  /** Returns the boundary that began the separation. Within a unit, only its beginning is one. */
  int passBoundary(Endpoint endpoint, int event) {
    if (endpoint.begins() == (separation != 0)) {
      throw new ImpossibleEventException("the boundaries between a task's iterations do not match");
    }
    int begun = separation;
    separation = endpoint.ends() ? 0 : endpoint.begins() ? event : begun;
    sequence = endpoint == Endpoint.NONE ? event : id;
    return endpoint == Endpoint.NONE && unit != 0 ? 0 : begun;
  }

  /**
   * Notes, once for each strand, that it asked for its thread (0), used thread-local storage (1) or
   * may hold a value of its own (2 to 4, by its source).
   */
  void learnThread(int how, Ledger ledger) {
    if (((unit == 0 ? learnt : unitLearnt) & 1 << how) == 0) {
      ledger.row(Table.THREAD_KNOWLEDGE).add(strand()).add(how);
    }
    if (unit == 0) {
      learnt |= 1 << how;
    } else {
      unitLearnt |= 1 << how;
    }
  }

  void beginLoop(int event) {
    loop = region == null || kind == Kind.EXPLICIT ? event : region.loop(loopsBegun++, event);
  }

  /** Writes the task down, with the holds that it never released. */
  void writeTo(Ledger ledger, int ended) {
    Rows row = ledger.row(Table.TASK_ROWS);
    row.add(id).add(kind.ordinal()).add(parent).add(region == null ? 0 : region.id).add(depth);
    row.add(detail).add(lockset.contentionGroup()).add(scopes.inheritedTaskgroup());
    row.add(barriersReached).add(batchId()).add(latestSegment).add(ended).add(stack);
    for (int hold = 0; hold < holds.size(); hold += 2) {
      ledger
          .row(Table.HOLD_ROWS)
          .add(holds.getInt(hold + 1))
          .add(id)
          .add(holds.getInt(hold))
          .add(0);
    }
    holds.clear();
    if (root != 0) {
      ledger.row(Table.THREAD_TASKS).add(id).add(root);
    }
  }
}
