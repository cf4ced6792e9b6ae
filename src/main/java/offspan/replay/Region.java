package offspan.replay;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** One execution of a parallel or teams construct. */
final class Region {
  final int id;
  final Task forker;
  final Label forkLabel;
  final boolean league;

  /** Unknown, and 0, until a member begins. */
  long teamSize;

  /** The batch of each barrier interval, if this is an outermost team. */
  private final IntArrayList batches = new IntArrayList();

  /** For each worksharing loop, the event at which a first member began it. */
  private final IntArrayList loops = new IntArrayList();

  Region(int id, Task forker, boolean league) {
    this.id = id;
    this.forker = forker;
    this.forkLabel = forker.label;
    this.league = league;
  }

  /** The batch of a member that reaches {@code interval} at {@code event}. */
  int batch(int interval, int event) {
    if (forker.batch != 0 || teamSize == 1) {
      return forker.batch;
    }
    if (interval == batches.size()) {
      batches.add(event);
    }
    return batches.getInt(interval);
  }

  /** The number that all members share for their loop with this {@code ordinal}, from 0. */
  int loop(int ordinal, int event) {
    if (ordinal == loops.size()) {
      loops.add(event);
    }
    return loops.getInt(ordinal);
  }

  void writeTo(Ledger ledger, int ended) {
    ledger
        .row(Table.REGION_ROWS)
        .add(id)
        .add(forker.id)
        .add(league ? 1 : 0)
        .add(teamSize)
        .add(ended);
  }
}
