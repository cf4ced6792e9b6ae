package offspan.trace.recorded;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import offspan.base.OffspanException;
import offspan.trace.Event;
import offspan.trace.Footprint;
import offspan.trace.Meeting;
import offspan.trace.TraceSink;
import offspan.trace.Warning;
import org.jspecify.annotations.Nullable;

/** Lets a reader decode on a thread of its own, some way ahead of the sink that it feeds. */
final class ReadAhead implements TraceSink {
  private static final int ITEMS_PER_PARCEL = 4096;
  private static final int RUNS_PER_ITEM = 16;

  /** Events, footprints, meetings and warnings, with the thread of each footprint and meeting. */
  private static final class Parcel {
    final List<Object> items = new ArrayList<>(ITEMS_PER_PARCEL);
    final IntArrayList threads = new IntArrayList();
    int weight;
    boolean last;
    @Nullable Throwable failure;
  }

  /** Ends the reader once nobody listens. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final BlockingQueue<Parcel> parcels = new ArrayBlockingQueue<>(8);
  private Parcel open = new Parcel();

  private ReadAhead() {}

  /** As {@code reader.accept(sink)}. What the reader throws is thrown here, in its turn. */
  static void run(Consumer<TraceSink> reader, TraceSink sink) {
    ReadAhead ahead = new ReadAhead();
    Thread thread = new Thread(() -> ahead.produce(reader), "reader");
    thread.setDaemon(true);
    thread.start();
    try {
      try {
        ahead.consume(sink);
      } finally {
        thread.interrupt();
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OffspanException("interrupted while reading a trace", e);
    }
  }

  @Override
  public void event(Event event) {
    add(event, 1);
  }

  @Override
  public void accesses(int thread, Footprint footprint) {
    open.threads.add(thread);
    add(footprint, 1 + footprint.runs() / RUNS_PER_ITEM);
  }

  @Override
  public void meeting(int thread, Meeting meeting) {
    open.threads.add(thread);
    add(meeting, 1);
  }

  @Override
  public void warn(Warning warning) {
    add(warning, 1);
  }

  private void add(Object item, int weight) {
    open.items.add(item);
    open.weight += weight;
    if (open.weight >= ITEMS_PER_PARCEL && !send()) {
      throw new Abandoned();
    }
  }

  private boolean send() {
    try {
      parcels.put(open);
      open = new Parcel();
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void produce(Consumer<TraceSink> reader) {
    try {
      reader.accept(this);
    } catch (RuntimeException | Error e) {
      open.failure = e;
    }
    open.last = true;
    send();
  }

  private void consume(TraceSink sink) throws InterruptedException {
    Parcel parcel;
    do {
      parcel = parcels.take();
      deliver(parcel, sink);
    } while (!parcel.last);
    if (parcel.failure instanceof Error error) {
      throw error;
    } else if (parcel.failure instanceof RuntimeException failure) {
      throw failure;
    }
  }

  private static void deliver(Parcel parcel, TraceSink sink) {
    int withThread = 0;
    for (Object item : parcel.items) {
      if (item instanceof Event event) {
        sink.event(event);
      } else if (item instanceof Footprint footprint) {
        sink.accesses(parcel.threads.getInt(withThread++), footprint);
      } else if (item instanceof Meeting meeting) {
        sink.meeting(parcel.threads.getInt(withThread++), meeting);
      } else {
        sink.warn((Warning) item);
      }
    }
  }
}
