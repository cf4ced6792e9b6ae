package offspan.analysis.rules;

import static offspan.datalog.ColumnType.NUMBER;
import static offspan.datalog.ColumnType.SYMBOL;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import offspan.datalog.ColumnType;

/** The relations that we read back from the rules. Their declarations say what they mean. */
public enum Answer {
  RACE(NUMBER),
  UNCERTAIN(NUMBER, SYMBOL),
  HANDOFF(NUMBER, NUMBER),
  ILL_FORMED(SYMBOL),
  UNCOVERED(SYMBOL),
  CONFLICTING(SYMBOL, SYMBOL),
  LOCKSET_GUARD(NUMBER, NUMBER, NUMBER),
  READ_GUARD(NUMBER, NUMBER, NUMBER),
  SEGMENT_GUARD(NUMBER, NUMBER, SYMBOL, NUMBER, NUMBER),
  HOLD_GUARD(NUMBER, NUMBER, NUMBER, NUMBER, NUMBER),
  THREAD_GUARD(NUMBER, SYMBOL, NUMBER),
  MUTEX_GUARD(NUMBER, SYMBOL, SYMBOL),
  OWNER_GUARD(SYMBOL),
  ORDER_EDGE(NUMBER, NUMBER),
  HANDS_OFF(NUMBER, NUMBER, SYMBOL),
  OBSERVES(NUMBER, NUMBER, NUMBER),
  IN_ORDER(NUMBER, NUMBER),
  FEWEST_THREADS(NUMBER, NUMBER),
  BECAUSE(NUMBER, NUMBER, SYMBOL, NUMBER),
  CURE(NUMBER, SYMBOL),
  PROTECTED_BY(NUMBER, NUMBER, NUMBER),
  FINDING(SYMBOL, SYMBOL, SYMBOL, NUMBER);

  /** Those that a model need not have. */
  public static final Set<Answer> OPTIONAL =
      Set.of(
          READ_GUARD,
          HOLD_GUARD,
          THREAD_GUARD,
          MUTEX_GUARD,
          ORDER_EDGE,
          HANDS_OFF,
          OBSERVES,
          FEWEST_THREADS,
          FINDING);

  /** Those for which the built-in rules join the large facts only on their keys. */
  static final Set<Answer> FROM_KEYS =
      Set.of(
          ILL_FORMED,
          UNCOVERED,
          CONFLICTING,
          LOCKSET_GUARD,
          READ_GUARD,
          OWNER_GUARD,
          ORDER_EDGE,
          HANDS_OFF);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<ColumnType> columns;

  Answer(ColumnType... columns) {
    this.columns = List.of(columns);
  }

  public String relation() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<ColumnType> columns() {
    return columns;
  }
}
