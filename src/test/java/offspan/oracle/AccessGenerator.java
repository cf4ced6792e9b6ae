package offspan.oracle;

import static offspan.trace.AccessKind.ATOMIC_READ;
import static offspan.trace.AccessKind.ATOMIC_WRITE;
import static offspan.trace.AccessKind.READ;
import static offspan.trace.AccessKind.WRITE;

import java.util.ArrayList;
import java.util.List;
import offspan.oracle.ProgramGenerator.Dialect;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Atomic;
import offspan.oracle.Statement.Flush;
import offspan.oracle.Statement.Guarded;
import offspan.oracle.Statement.Order;
import offspan.trace.AccessKind;

/** Chooses the accesses of a random program, so that many conflict and not all of those race. */
final class AccessGenerator {
  static final int LINES_IN_SLOT = 10_000;
  private static final long ADDRESSES_IN_SLOT = 1 << 20;

  /** Above 32 bits, and across a boundary that every bucket of addresses has. */
  private static final long ARRAY = 0x7f00_0000_0000L - 64;

  private static final long HOT_CELLS = 0x1000;
  private static final long GUARDED_CELLS = 0x2000;
  private static final long OWNED_CELLS = 0x3000;
  private static final long DEPENDED_CELLS = 0x4000;
  private static final long FLAGS = 0x5000;
  private static final long MAILBOXES = 0x6000;
  private static final long RECENT_CELLS = 0x7000;

  private final Dice dice;
  private final Dialect dialect;
  private final List<Access> repeatable = new ArrayList<>();
  private final long firstAddress;
  private final int firstLine;
  private int lines;

  /** Whether the compiler may see that any thread would make the next accesses. */
  boolean mayBeIndependent;

  /** Programs in different slots have no line and no address in common. */
  AccessGenerator(Dice dice, Dialect dialect, int slot) {
    this.dice = dice;
    this.dialect = dialect;
    firstAddress = slot * ADDRESSES_IN_SLOT;
    firstLine = slot * LINES_IN_SLOT;
    mayBeIndependent = dialect == Dialect.LOOPS;
  }

  /** Mostly a new line; otherwise an earlier one again, at its address or a little further on. */
  Access any(Draft task) {
    // A read under a lock may observe, which is left to the mailboxes.
    boolean mayRead = dialect == Dialect.PAPER || task.allLocks().isEmpty();
    if (!repeatable.isEmpty() && dice.chance(15)) {
      Access old = dice.pick(repeatable);
      long address = old.address() + (long) old.size() * dice.below(2);
      if (mayRead || old.writes()) {
        return new Access(
            old.line(),
            old.kind(),
            address,
            old.size(),
            old.stride(),
            old.count(),
            isIndependent());
      }
    }
    AccessKind plain = dice.chance(55) || !mayRead ? WRITE : READ;
    if (dialect.handsOff() && mayRead && dice.chance(12)) {
      return dice.chance(75) ? cell(plain, MAILBOXES, dice.below(2)) : cell(READ, FLAGS, 0);
    }
    if (dialect != Dialect.PAPER && dice.chance(55)) {
      // Statements that are near in the text share cells, so that single edges decide pairs.
      return cell(plain, RECENT_CELLS, (lines + dice.below(16)) / 16);
    }
    Access access = newLine(task, plain, mayRead);
    repeatable.add(access);
    return access;
  }

  /** What a task with this dependence would do to its variable. */
  Access to(Dependence dependence, Draft task) {
    boolean reads = dependence.type() == Dependence.Type.IN && task.allLocks().isEmpty();
    return cell(reads ? READ : WRITE, DEPENDED_CELLS, dependence.variable());
  }

  /** A load, a store or an update of a flag: with an order of its own, with flushes, or neither. */
  void flag(Draft task) {
    boolean loads = dice.chance(40);
    boolean updates = !loads && dice.chance(45);
    Order own = loads ? Order.ACQUIRE : Order.RELEASE;
    List<Order> orders = updates ? List.of(Order.values()) : List.of(own, own, Order.SEQ_CST);
    boolean relaxed = dice.chance(45);
    if (relaxed && !loads && dice.chance(70)) {
      task.add(new Flush(dice.pick(List.of(Order.RELEASE, Order.SEQ_CST, Order.ACQUIRE))));
      task.add(any(task));
    }
    Access access = cell(loads ? ATOMIC_READ : ATOMIC_WRITE, FLAGS, dice.chance(80) ? 0 : 1);
    task.add(new Atomic(access, updates, relaxed ? Order.RELAXED : dice.pick(orders)));
    if (relaxed && (loads || updates) && dice.chance(70)) {
      task.add(any(task));
      task.add(new Flush(dice.pick(List.of(Order.ACQUIRE, Order.SEQ_CST, Order.RELEASE))));
    }
  }

  /** A critical section that reads a mailbox, writes it, does both, or updates it in place. */
  void mailbox(Draft task, int lock) {
    int box = dice.chance(75) ? 0 : 1;
    boolean reads = dice.chance(55);
    boolean shared = dialect == Dialect.THREADS && reads && dice.chance(50);
    task.acquire(lock, shared);
    if (reads) {
      task.add(new Guarded(cell(READ, MAILBOXES, box), false));
    }
    if (!reads || (!shared && dice.chance(45))) {
      task.add(new Guarded(cell(WRITE, MAILBOXES, box), !reads && dice.chance(45)));
    }
    if (dice.chance(50)) {
      task.add(any(task));
    }
    task.release(lock);
  }

  private Access newLine(Draft task, AccessKind plain, boolean mayRead) {
    if (!task.allLocks().isEmpty() && dice.chance(55)) {
      return cell(plain, GUARDED_CELLS, dice.pick(task.allLocks()));
    }
    if (dice.chance(20)) {
      return cell(plain, OWNED_CELLS, 4 * task.seat.depth() + task.seat.index());
    }
    if (dice.chance(45)) {
      AccessKind atomic = dice.chance(60) || !mayRead ? ATOMIC_WRITE : ATOMIC_READ;
      int cell = dice.below(2);
      AccessKind kind = dice.chance(80 * cell) ? atomic : plain;
      return onNewLine(kind, HOT_CELLS + 4L * cell, 4, 0, 1);
    }
    int size = dice.pick(List.of(1, 2, 4, 8, 16));
    int stride = dice.pick(List.of(size, 2 * size, 3 * size, -2 * size, 7, 24, -40, 4096));
    return onNewLine(plain, ARRAY + dice.below(128), size, stride, dice.between(1, 6));
  }

  private Access cell(AccessKind kind, long cells, int index) {
    return onNewLine(kind, cells + 8L * index, 8, 0, 1);
  }

  private Access onNewLine(AccessKind kind, long address, int size, int stride, int count) {
    return new Access(
        firstLine + ++lines, kind, firstAddress + address, size, stride, count, isIndependent());
  }

  private boolean isIndependent() {
    return mayBeIndependent && dice.chance(50);
  }
}
