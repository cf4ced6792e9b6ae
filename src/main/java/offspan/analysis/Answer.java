package offspan.analysis;

import static offspan.datalog.ColumnType.NUMBER;
import static offspan.datalog.ColumnType.SYMBOL;

import java.util.List;
import java.util.Locale;
import offspan.datalog.ColumnType;

/** The relations that we read back from the rules. {@code datalog/questions.dl} declares them. */
enum Answer {
  RACE(NUMBER),
  UNCERTAIN(NUMBER, SYMBOL),
  HANDOFF(NUMBER, NUMBER),
  ILL_FORMED(SYMBOL),
  UNCOVERED(SYMBOL),
  CONFLICTING(SYMBOL, SYMBOL),
  LOCKSET_GUARD(NUMBER, NUMBER, NUMBER),
  SEGMENT_GUARD(NUMBER, NUMBER, SYMBOL, NUMBER, NUMBER),
  OWNER_GUARD(SYMBOL),
  IN_ORDER(NUMBER, NUMBER),
  BECAUSE(NUMBER, NUMBER, SYMBOL, NUMBER),
  CURE(NUMBER, SYMBOL),
  PROTECTED_BY(NUMBER, NUMBER, NUMBER);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<ColumnType> columns;

  Answer(ColumnType... columns) {
    this.columns = List.of(columns);
  }

  String relation() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<ColumnType> columns() {
    return columns;
  }
}
