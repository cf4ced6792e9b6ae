package offspan.replay;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A set of mutexes that a task of one contention group holds. Equal sets are one instance. */
final class Lockset {
  private final int id;

  /** One that is held only for reading is negative. */
  private final IntList mutexes;

  private final int contentionGroup;
  private final Lockset empty;

  /** All the sets of the contention group. */
  private final Map<IntList, Lockset> family;

  private final Int2ObjectMap<Lockset> toggled = new Int2ObjectOpenHashMap<>(2);

  private Lockset(int id, IntList mutexes, int contentionGroup, @Nullable Lockset empty) {
    this.id = id;
    this.mutexes = mutexes;
    this.contentionGroup = contentionGroup;
    this.empty = empty == null ? this : empty;
    this.family = empty == null ? new HashMap<>() : empty.family;
    family.put(mutexes, this);
  }

  static Lockset emptyIn(int contentionGroup) {
    return new Lockset(0, new IntArrayList(), contentionGroup, null);
  }

  int id() {
    return id;
  }

  int contentionGroup() {
    return contentionGroup;
  }

  Lockset empty() {
    return empty;
  }

  Lockset with(int mutex, boolean forReading, int event, Ledger ledger) {
    return toggle(forReading ? -mutex : mutex, event, ledger);
  }

  Lockset without(int mutex, int event, Ledger ledger) {
    return toggle(mutexes.contains(mutex) ? mutex : -mutex, event, ledger);
  }

  /** This set with a member added or removed. A new set is written down under {@code event}. */
  private Lockset toggle(int mutex, int event, Ledger ledger) {
    Lockset next = toggled.get(mutex);
    if (next == null) {
      IntList members = new IntArrayList(mutexes);
      if (!members.rem(mutex)) {
        members.add(mutex);
        members.sort(null);
      }
      next = family.get(members);
      if (next == null) {
        next = new Lockset(event, members, contentionGroup, empty);
        next.writeTo(ledger);
      }
      toggled.put(mutex, next);
    }
    return next;
  }

  private void writeTo(Ledger ledger) {
    for (int member : mutexes) {
      ledger.row(Table.LOCKSETS).add(id).add(contentionGroup).add(Math.abs(member));
      if (member < 0) {
        ledger.row(Table.READ_LOCKS).add(id).add(-member);
      }
    }
  }
}
