package offspan.trace;

import java.util.Locale;

/** What an instruction does to memory. */
public enum AccessKind {
  READ,
  WRITE,
  ATOMIC_READ,
  /** An atomic store, or an atomic read-modify-write. */
  ATOMIC_WRITE,
  /** Gives a whole block back to the allocator. */
  FREE;

  /** The name in event logs, SQL, Datalog and reports. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
