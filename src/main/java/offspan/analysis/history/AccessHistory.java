package offspan.analysis.history;

import java.util.List;

/** The accesses to the location at {@code address} in the life of one object, in recorded order. */
public record AccessHistory(int batch, int block, int object, long address, List<Access> accesses) {
  public long pairs() {
    return (long) accesses.size() * (accesses.size() - 1) / 2;
  }

  AccessHistory with(List<Access> others) {
    return new AccessHistory(batch, block, object, address, others);
  }
}
