package offspan.analysis.order;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import offspan.analysis.batches.Sequences;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Rules;
import offspan.analysis.rules.Scope;
import offspan.analysis.sharing.ByteSet;
import offspan.analysis.shortcuts.Plan;
import offspan.analysis.shortcuts.Shortcut;
import offspan.base.timing.Timings;
import offspan.replay.Table;
import org.jspecify.annotations.Nullable;

/** The order graph of a scope. The rules are asked for it on first use, and often never are. */
public final class Order {
  private record Observed(OrderIndex index, ByteSet cells) {}

  private final Rules rules;
  private final Sequences sequences;
  private final Scope scope;
  private final Plan plan;
  private @Nullable OrderIndex index;
  private @Nullable Observed observed;

  public Order(Rules rules, Sequences sequences, Scope scope, Plan plan) {
    this.sequences = sequences;
    this.rules = rules;
    this.scope = scope;
    this.plan = plan;
  }

  /** A path in this rules out a race. */
  public OrderIndex index() {
    if (index == null) {
      index = plan.takes(Shortcut.ORDER) ? build(edges()) : build(new IntArrayList());
    }
    return index;
  }

  /**
   * A path in this makes a pair on the bytes from {@code start} to {@code end} a hand-off at worst.
   */
  public OrderIndex indexWithHandoffs(long start, long end) {
    if (!plan.takes(Shortcut.HANDOFFS)) {
      return index();
    } else if (observed == null) {
      IntArrayList edges = edges();
      ByteSet cells = new ByteSet();
      try (Rules.Answers answers = rules.ask(scope, Answer.OBSERVES)) {
        answers.scan(Answer.OBSERVES, "SELECT c1, c0 FROM %s", row -> add(row, edges));
        answers.scan(
            Answer.OBSERVES, "SELECT DISTINCT c2 FROM %s", row -> cells.add(row[0], row[0] + 1));
      }
      observed = new Observed(build(edges), cells);
    }
    return observed.cells().meets(start, end) ? index() : observed.index();
  }

  private IntArrayList edges() {
    IntArrayList edges = new IntArrayList();
    try (Rules.Answers answers = rules.ask(scope, Answer.ORDER_EDGE, Answer.HANDS_OFF)) {
      String query =
          "SELECT c0, c1 FROM %%s WHERE c0 >= %s AND c0 < c1 AND c1 <= %s"
              .formatted(scope.first(), scope.last());
      Timings.time(
          "order",
          () -> {
            answers.scan(Answer.ORDER_EDGE, query, row -> add(row, edges));
            answers.scan(Answer.HANDS_OFF, query, row -> add(row, edges));
          });
    }
    return edges;
  }

  private OrderIndex build(IntArrayList edges) {
    Timings stage = Timings.stage("order");
    try (stage) {
      return new OrderIndex(edges, rules.database().spools().of(Table.STEPS), sequences, scope);
    }
  }

  private static void add(long[] edge, IntArrayList edges) {
    edges.add((int) edge[0]);
    edges.add((int) edge[1]);
  }
}
