package offspan.report;

/**
 * Which part of which check a report is.
 *
 * @param index from 1 to {@code count}
 * @param trace a digest of the inputs
 * @param rules a digest of the rules, the suppressions and Offspan's version
 */
public record Shard(int index, int count, String trace, String rules) {
  /** The most shards of one check. */
  public static final int LIMIT = 1_000_000;

  /** Another shard of the same check. */
  public Shard numbered(int other) {
    return new Shard(other, count, trace, rules);
  }
}
