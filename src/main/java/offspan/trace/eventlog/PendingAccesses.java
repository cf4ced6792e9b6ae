package offspan.trace.eventlog;

import static offspan.trace.Footprint.ADDRESS_LIMIT;

import java.nio.file.Path;
import java.util.Locale;
import java.util.TreeMap;
import offspan.base.OffspanException;
import offspan.trace.AccessKind;
import offspan.trace.Code;
import offspan.trace.FootprintBuilder;
import offspan.trace.ImpossibleEventException;
import offspan.trace.TraceSink;

/** Decodes accesses, and gathers those of each thread into a footprint until its next event. */
final class PendingAccesses {
  private record Pending(long firstLine, FootprintBuilder footprint) {}

  private final Path file;
  private final Code code;
  private final TraceSink sink;
  private final TreeMap<Integer, Pending> byThread = new TreeMap<>();

  PendingAccesses(Path file, Code code, TraceSink sink) {
    this.file = file;
    this.code = code;
    this.sink = sink;
  }

  void add(Fields line, int thread, AccessKind kind, int stack) {
    long address = line.number("address", 0, ADDRESS_LIMIT - 1);
    long size = line.number("size", 1, Long.MAX_VALUE);
    long count = line.numberOr("count", 1, Long.MAX_VALUE, 1);
    long stride = line.numberOr("stride", -ADDRESS_LIMIT, ADDRESS_LIMIT, size);
    String role = Enumeration.ROLE.readOr(line, "role", "plain").toUpperCase(Locale.ROOT);
    boolean independent = line.numberOr("thread_independent", 0, 1, 0) == 1;
    line.rejectUnread();
    if (line.has("stride") && !line.has("count")) {
      throw line.error("\"stride\" needs \"count\", the number of accesses");
    }
    requireInRange(line, address, size, stride, count);
    boolean sizeVaries = kind == AccessKind.FREE || size > Integer.MAX_VALUE;
    int site =
        code.site(
            new Code.Site(
                stack, kind, sizeVaries ? 0 : (int) size, Code.Role.valueOf(role), independent));
    FootprintBuilder footprint =
        byThread
            .computeIfAbsent(thread, key -> new Pending(line.lineNumber(), new FootprintBuilder()))
            .footprint();
    footprint.add(site, address, size, stride, count);
    if (footprint.isFull()) {
      flush(thread);
    }
  }

  void flush(int thread) {
    Pending pending = byThread.remove(thread);
    if (pending == null) {
      return;
    }
    try {
      sink.accesses(thread, pending.footprint().build());
    } catch (ImpossibleEventException e) {
      throw new OffspanException(file + ":" + pending.firstLine() + ": " + e.getMessage(), e);
    }
  }

  void flushAll() {
    while (!byThread.isEmpty()) {
      flush(byThread.firstKey());
    }
  }

  /** Fails unless every byte of a strided run lies among the addresses that footprints hold. */
  static void requireInRange(Fields line, long address, long size, long stride, long count) {
    long above = ADDRESS_LIMIT - address - size;
    long room = stride < 0 ? address : above;
    if (above < 0 || (stride != 0 && count - 1 > room / Math.abs(stride))) {
      throw line.error("these bytes reach outside the addresses from 0 up to 2^62");
    }
  }
}
