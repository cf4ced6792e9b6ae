package offspan.replay;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import offspan.trace.Event;

/** Follows what the program's pointers held at its forks, each value until a fork finds another. */
final class Pointers {
  /** The target of a pointer that the recorder has stopped following. */
  private static final long LOST = -1;

  private record Value(int begun, long target, int object) {}

  private final Ledger ledger;
  private final Memory memory;

  /** By the pointer's own address. */
  private final Long2ObjectMap<Value> live = new Long2ObjectLinkedOpenHashMap<>();

  private int dimensions;

  Pointers(Ledger ledger, Memory memory) {
    this.ledger = ledger;
    this.memory = memory;
  }

  /** A pointer is reported at the end of the open segment, just before the fork {@code next}. */
  void add(ThreadState thread, Event report, int next) {
    String kind = report.type().kind();
    if (kind.equals("bounds")) {
      addBounds(report, next);
      return;
    }
    dimensions = 0;
    if (kind.equals("on_heap")) {
      addOnHeap(report, next);
      return;
    }
    Value old = live.remove(report.id());
    if (old != null) {
      write(report.id(), old, thread.segment());
    }
    if (kind.equals("lost")) {
      live.put(report.id(), new Value(next, LOST, 0));
    } else if (report.value() > 0) {
      int object = memory.at(report.value()).object();
      // Earlier forks did not look for it, and nothing says that it has ever held another value.
      int begun = kind.equals("late") ? object : next;
      live.put(report.id(), new Value(begun, report.value(), object));
    }
  }

  void finish() {
    live.long2ObjectEntrySet()
        .forEach(entry -> write(entry.getLongKey(), entry.getValue(), Integer.MAX_VALUE));
  }

  private void addOnHeap(Event report, int next) {
    int holder = memory.at(report.id()).object();
    int object = memory.at(report.value()).object();
    if (holder != 0 && object != 0) {
      ledger
          .row(Table.HEAP_POINTERS)
          .add(next)
          .add(holder)
          .add(report.id())
          .add(report.value())
          .add(object);
    }
  }

  /** The dimensions of an array follow the report of its pointer, in order. */
  private void addBounds(Event report, int next) {
    Value value = live.get(report.id());
    ledger
        .row(Table.POINTER_BOUNDS)
        .add(value == null ? next : value.begun())
        .add(report.id())
        .add(++dimensions)
        .add(report.value())
        .add(report.size())
        .add(report.related());
  }

  private void write(long address, Value value, int ended) {
    ledger
        .row(Table.POINTERS)
        .add(value.begun())
        .add(ended)
        .add(address)
        .add(value.target())
        .add(value.object());
  }
}
