package offspan.trace.recorded;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import offspan.trace.Callback;
import offspan.trace.Endpoint;
import offspan.trace.Event;
import offspan.trace.EventType;
import offspan.trace.Footprint;

/**
 * Picks from the events that a thread's shard passes over those which bear on its window: the lives
 * of memory, the mutexes that stay held, pauses of the recording, and whether the task learnt its
 * thread.
 */
final class CarriedState {
  private static final EventType SKIPPED_TLS = EventType.of(Callback.SKIPPED, "tls", Endpoint.NONE);

  private record Hold(Event acquisition, int depth, boolean told) {}

  private final Nesting nesting;
  private final Consumer<Event> out;
  private final List<Hold> holds = new ArrayList<>();
  private final List<Event> threadLocalBlocks = new ArrayList<>();
  private final Set<String> toldKinds = new HashSet<>();
  private boolean toldTls;

  CarriedState(Nesting nesting, Consumer<Event> out) {
    this.nesting = nesting;
    this.out = out;
  }

  /** Takes note of an event, which the replay is {@code told} of or not. */
  void note(Event event, boolean told) {
    switch (event.type().callback()) {
      case MUTEX_ACQUIRED -> holds.add(new Hold(event, nesting.depth(), told));
      case MUTEX_RELEASED -> release(event, told);
      case ALLOCATE -> {
        if (event.type().kind().equals("tls")) {
          threadLocalBlocks.add(event);
        }
      }
      case DEALLOCATE -> threadLocalBlocks.removeIf(block -> block.id() == event.id());
      case IMPLICIT_TASK -> {
        if (event.type().endpoint().ends()) {
          holds.removeIf(hold -> hold.depth() >= nesting.depth());
        } else if (nesting.depth() == 0) {
          toldKinds.clear();
          toldTls = false;
        }
      }
      default -> {}
    }
  }

  /** Passes an event on if it must be. The replay may know the task that it happens in, or not. */
  void passOver(Event event, boolean taskKnown) {
    switch (event.type().callback()) {
      case THREAD_BEGIN, THREAD_END, DEALLOCATE, STACK_FRAME -> out.accept(event);
      case POINTER -> {
        // One on the heap holds only until it is written, and a shard does not see earlier writes.
        if (!event.type().kind().equals("on_heap")) {
          out.accept(event);
        }
      }
      case ALLOCATE -> {
        String kind = event.type().kind();
        if (taskKnown) {
          out.accept(event);
        } else if (!kind.equals("stack") && !kind.equals("task")) {
          out.accept(
              new Event(
                  event.thread(),
                  event.type(),
                  event.id(),
                  1,
                  event.value(),
                  event.size(),
                  event.stack()));
        }
      }
      case OTHER -> {
        if (event.type().name().equals("control_tool")) {
          out.accept(event);
        }
      }
      case THREAD_NUMBER -> {
        if (concernsMember(taskKnown) && toldKinds.add(event.type().kind() + event.value())) {
          out.accept(event);
        }
      }
      default -> {}
    }
  }

  void passOver(int thread, Footprint footprint, boolean taskKnown) {
    if (!toldTls && concernsMember(taskKnown) && touchesThreadLocal(footprint)) {
      toldTls = true;
      out.accept(Event.of(thread, SKIPPED_TLS, 0));
    }
  }

  /** Tells the replay of the mutexes that were taken while it was not looking. */
  void catchUp() {
    holds.replaceAll(
        hold -> {
          if (!hold.told()) {
            out.accept(hold.acquisition());
          }
          return new Hold(hold.acquisition(), hold.depth(), true);
        });
  }

  private boolean concernsMember(boolean taskKnown) {
    return taskKnown && nesting.depth() == 1 && !nesting.inUnit();
  }

  private void release(Event release, boolean told) {
    for (int index = holds.size() - 1; index >= 0; index--) {
      if (holds.get(index).acquisition().id() == release.id()) {
        if (holds.remove(index).told() && !told) {
          out.accept(release);
        }
        return;
      }
    }
  }

  private boolean touchesThreadLocal(Footprint footprint) {
    for (Event block : threadLocalBlocks) {
      for (int run = 0; run < footprint.runs(); run++) {
        if (footprint.touches(run, block.id(), block.id() + block.size())) {
          return true;
        }
      }
    }
    return false;
  }
}
