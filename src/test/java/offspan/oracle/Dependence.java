package offspan.oracle;

import java.util.List;

/** One item of a {@code depend} clause. */
record Dependence(Type type, int variable) {
  enum Type {
    IN,
    OUT,
    INOUT,
    INOUTSET,
    MUTEXINOUTSET,
    OUT_ALL_MEMORY,
    INOUT_ALL_MEMORY;

    boolean coversAllMemory() {
      return this == OUT_ALL_MEMORY || this == INOUT_ALL_MEMORY;
    }
  }

  /** Whether the later of two siblings with these clauses waits for the earlier. */
  static boolean order(List<Dependence> earlier, List<Dependence> later) {
    return earlier.stream().anyMatch(one -> later.stream().anyMatch(one::orders));
  }

  private boolean orders(Dependence other) {
    if (type.coversAllMemory() || other.type.coversAllMemory()) {
      return true;
    }
    return variable == other.variable
        && (type != other.type || type == Type.OUT || type == Type.INOUT);
  }
}
