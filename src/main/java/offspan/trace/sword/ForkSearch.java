package offspan.trace.sword;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import offspan.trace.sword.Bodies.Body;
import offspan.trace.sword.BodySides.Side;

/**
 * Narrows down where a nested region was forked. SWORD writes no line there, so the primary
 * thread's first range starts with code from before the fork. The records are in program order, and
 * two things place one of them: the body that its instruction lies in, and that a mutex is released
 * by the task that acquired it.
 */
final class ForkSearch {
  /**
   * The records before position {@code earliest} precede the fork, and those from {@code latest} on
   * follow it.
   */
  record Window(long earliest, long latest) {}

  private interface Visitor {
    void visit(long position, Records records, int record);
  }

  private final BlockReader reader;
  private final Sites sites;
  private final Bodies bodies;

  ForkSearch(BlockReader reader, Sites sites, Bodies bodies) {
    this.reader = reader;
    this.sites = sites;
    this.bodies = bodies;
  }

  /** Searches {@code range}, the first of the region's primary thread. */
  Window find(Region region, Line range) {
    Evidence evidence = new Evidence(new BodySides(region, bodies), range.records());
    scan(range, evidence);
    long heldAround = evidence.afterLocksHeldAround(region.primary(), range);
    long afterLocks = Math.max(evidence.afterOuterRelease, heldAround);
    long earliest = Math.max(afterLocks, evidence.afterOuterCode);
    long latest = evidence.innerCode(region);
    Window window = new Window(earliest, latest < earliest ? evidence.end : latest);
    return evidence.hasMutexes ? outsideSections(range, window, evidence.held) : window;
  }

  /** Shrinks the window so that neither end parts an acquisition from its release. */
  private Window outsideSections(Line range, Window window, Map<Long, Long> heldAround) {
    OpenSections sections = new OpenSections(window, heldAround);
    sections.consider(0);
    scan(range, sections);
    return sections.first < 0 ? window : new Window(sections.first, sections.last);
  }

  private void scan(Line line, Visitor visitor) {
    long position = 0;
    for (int block = line.firstBlock; block < line.endBlock; block++) {
      Records records = reader.load(line.thread, block);
      for (int record = 0; record < records.count; record++) {
        visitor.visit(position++, records, record);
      }
    }
  }

  /** What one pass over the range shows. */
  private final class Evidence implements Visitor {
    final long end;

    /** The position at which each mutex that is still held was acquired. */
    final Map<Long, Long> held = new HashMap<>();

    long afterOuterCode;
    long afterOuterRelease;
    boolean hasMutexes;

    private final BodySides sides;
    private long firstInnerCode;

    Evidence(BodySides sides, long end) {
      this.sides = sides;
      this.end = end;
      this.firstInnerCode = end;
    }

    @Override
    public void visit(long position, Records records, int record) {
      if (records.isAccess(record)) {
        Body body = bodies.of(sites.of(records, record));
        Side side = body == null ? Side.EITHER : sides.of(body);
        if (side == Side.OUTER) {
          afterOuterCode = position + 1;
          firstInnerCode = end;
        } else if (side == Side.INNER) {
          firstInnerCode = Math.min(firstInnerCode, position);
        }
        return;
      }
      hasMutexes = true;
      if (records.isAcquire(record)) {
        held.put(records.waitId(record), position);
      } else if (held.remove(records.waitId(record)) == null) {
        afterOuterRelease = position + 1;
      }
    }

    /**
     * The first record that is surely the region's. The body proves that only if the thread cannot
     * have run the same body just before: alone, or as the region around this one.
     */
    long innerCode(Region region) {
      boolean notRecursive = afterOuterCode > 0 || sides.differFromEnclosing();
      return notRecursive && !region.mayFollowSolo ? firstInnerCode : end;
    }

    /** Keeps in {@link #held} the mutexes that outlast the region, which are the outer task's. */
    long afterLocksHeldAround(Member primary, Line range) {
      primary.forEachLine(
          line -> {
            if (!held.isEmpty() && !line.equals(range)) {
              scan(line, this::forgetReleased);
            }
          });
      return held.values().stream().mapToLong(position -> position + 1).max().orElse(0);
    }

    private void forgetReleased(long position, Records records, int record) {
      if (!records.isAccess(record) && !records.isAcquire(record)) {
        held.remove(records.waitId(record));
      }
    }
  }

  /** Finds the first and last place in a window at which no section is open. */
  private static final class OpenSections implements Visitor {
    long first = -1;
    long last = -1;

    private final Window window;
    private final Set<Long> outlasting;
    private final Set<Long> open = new HashSet<>();

    OpenSections(Window window, Map<Long, Long> heldAround) {
      this.window = window;
      this.outlasting = new HashSet<>(heldAround.values());
    }

    @Override
    public void visit(long position, Records records, int record) {
      if (records.isAcquire(record)) {
        if (!outlasting.contains(position)) {
          open.add(records.waitId(record));
        }
      } else if (!records.isAccess(record)) {
        open.remove(records.waitId(record));
      }
      consider(position + 1);
    }

    void consider(long position) {
      if (open.isEmpty() && position >= window.earliest() && position <= window.latest()) {
        first = first < 0 ? position : first;
        last = position;
      }
    }
  }
}
