package offspan.report;

import java.util.List;

/**
 * Why nothing keeps two accesses apart, and what might.
 *
 * @param addresses at least so many show the race
 * @param tasks at least so many take part in it
 */
public record Explanation(List<Reason> reasons, List<String> cures, long addresses, int tasks) {
  /** A sentence of the rules, and the place that it is about, if any. */
  public record Reason(String text, Frame place) {}
}
