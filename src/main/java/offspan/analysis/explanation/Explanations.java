package offspan.analysis.explanation;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Rules;
import offspan.analysis.rules.Scope;
import offspan.analysis.sharing.RunReader;
import offspan.analysis.sharing.Sites;
import offspan.analysis.verdicts.Finding;
import offspan.analysis.verdicts.Witnesses;
import offspan.base.Resources;
import offspan.replay.Rows;
import offspan.store.Database;

/** Writes the findings down, and then what the rules have to say about each. */
public final class Explanations {
  private Explanations() {}

  /** Fills the table {@code findings}, numbering them from 1. */
  public static void store(List<Witnesses> findings, Rules rules, RunReader runs, Sites sites) {
    Database database = rules.database();
    database.forgetResults();
    Int2IntMap tasks = findings.isEmpty() ? new Int2IntOpenHashMap() : tasksOf(findings, rules);
    List<List<Object>> rows = new ArrayList<>();
    for (Witnesses witnesses : findings) {
      Finding best = witnesses.best();
      Extent extent = Extent.of(witnesses.likeBest(), tasks, runs, sites);
      rows.add(
          List.of(
              rows.size() + 1,
              best.verdict().name().toLowerCase(Locale.ROOT),
              best.first().time(),
              best.first().site(),
              best.second().time(),
              best.second().site(),
              best.place().object(),
              best.place().address(),
              best.place().length(),
              best.reason(),
              best.cell(),
              extent.addresses(),
              extent.tasks()));
    }
    database.insert("findings", rows);
  }

  /** Puts each stored finding to the rules once more, on the facts that gave its verdict. */
  public static void explain(List<Witnesses> findings, Rules rules) {
    Map<Scope, String> numbers =
        IntStream.range(0, findings.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    index -> findings.get(index).best().place().scope(),
                    LinkedHashMap::new,
                    Collectors.mapping(
                        index ->
                            "(%s, %s)"
                                .formatted(
                                    index + 1, findings.get(index).best().iterations().meeting()),
                        Collectors.joining(","))));
    Database database = rules.database();
    numbers.forEach(
        (scope, list) -> {
          database.execute(Resources.text("schemas/check/explain.sql").replace("$findings", list));
          try (Rules.Answers answers =
              rules.ask(scope, Answer.BECAUSE, Answer.CURE, Answer.PROTECTED_BY)) {
            database.execute(
                Resources.text("schemas/check/explained.sql")
                    .replace("$because", answers.table(Answer.BECAUSE))
                    .replace("$cure", answers.table(Answer.CURE))
                    .replace("$protected_by", answers.table(Answer.PROTECTED_BY)));
          }
        });
  }

  private static Int2IntMap tasksOf(List<Witnesses> findings, Rules rules) {
    Rows segments = new Rows("witnesses", 1);
    for (Witnesses witnesses : findings) {
      witnesses
          .likeBest()
          .forEach(each -> segments.add(each.first().time()).add(each.second().time()));
    }
    rules.pose(segments);
    long last =
        IntStream.range(0, segments.size()).mapToLong(row -> segments.get(row, 0)).max().orElse(0);
    Int2IntMap tasks = new Int2IntOpenHashMap();
    rules
        .database()
        .scanTemporary(
            "SELECT step, task FROM offspan_rows_about('steps', 0, %s) SEMI JOIN witnesses USING (step)"
                .formatted(last),
            row -> tasks.put((int) row[0], (int) row[1]));
    return tasks;
  }
}
