package offspan.analysis;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import offspan.Resources;
import offspan.Timings;
import offspan.datalog.Engine;
import offspan.store.Database;
import offspan.trace.Warning;

/** One check of one database. It leaves its results in the table {@code findings}. */
public final class Analysis {
  /**
   * How to go about it.
   *
   * @param exhaustive whether to ask about every pair of accesses that share a byte
   * @param keepCandidates whether the facts are to be exported afterwards
   * @param fewPairs up to how many pairs are put to the rules without screening them first
   * @param siteGroups a race of a site stands in only for those of its line and its group
   */
  public record Options(
      boolean exhaustive, boolean keepCandidates, int fewPairs, Map<Integer, Integer> siteGroups) {
    public Options(boolean exhaustive, boolean keepCandidates, Map<Integer, Integer> siteGroups) {
      this(exhaustive, keepCandidates, Narrowing.FEW_PAIRS, siteGroups);
    }
  }

  private final Database database;
  private final Rules rules;
  private final Options options;
  private final List<Warning> warnings;
  private Screens screens = Screens.none();

  private Analysis(Database database, Engine engine, Options options) {
    this.database = database;
    this.rules = new Rules(database, engine);
    this.options = options;
    this.warnings = new ArrayList<>(database.warnings());
  }

  /** Returns the trace's warnings, followed by those of the rules. */
  public static List<Warning> run(Database database, Engine engine, Options options) {
    Analysis analysis = new Analysis(database, engine, options);
    if (options.exhaustive()) {
      database.details().loadAll();
    }
    database.execute(Resources.text("schemas/narrowing/work.sql"));
    analysis.survey();
    analysis.search();
    return analysis.warnings;
  }

  /** Asks what depends on no pair of accesses. */
  private void survey() {
    rules.ask(
        Batches.ALL,
        EnumSet.of(
            Answer.ILL_FORMED,
            Answer.UNCOVERED,
            Answer.CONFLICTING,
            Answer.LOCKSET_GUARD,
            Answer.OWNER_GUARD),
        answers -> {
          warn(answers, Answer.ILL_FORMED, "the trace is ill-formed: ");
          warn(answers, Answer.UNCOVERED, "");
          if (!options.exhaustive()) {
            screens = Screens.read(database, answers);
          }
        });
  }

  private void search() {
    Sites sites = new Sites(database, options.siteGroups());
    Judge judge = new Judge(database, rules, sites, options.keepCandidates());
    if (options.exhaustive()) {
      sweep(OverlapFinder.Pass.EXHAUSTIVE, Contests.TO_THE_END, judge, judge::addAllPairs);
    } else {
      Narrowing narrowing = new Narrowing(database, rules, screens, judge, options.fewPairs());
      IntConsumer searchSuspects =
          last -> {
            sweep(OverlapFinder.Pass.SUSPECT, last, judge, narrowing::add);
            narrowing.flush();
            judge.flush();
          };
      new Triage(database, rules, screens, options.fewPairs()).run(searchSuspects);
    }
    List<Witnesses> findings = judge.finish();
    database.forgetResults();
    if (!findings.isEmpty()) {
      Timings.time("explain", () -> Explainer.write(database, rules, findings));
    }
  }

  /** Goes through the contests among the segments up to {@code last}. */
  private void sweep(OverlapFinder.Pass pass, int last, Judge judge, Consumer<Contest> action) {
    Contests contests =
        new Contests(
            database,
            some -> {
              some.lookUp(last);
              some.forEach(action);
            });
    OverlapFinder.find(
        database,
        pass,
        judge.sites(),
        screens,
        overlap -> {
          if (options.exhaustive() || !judge.settled(overlap, screens)) {
            contests.add(overlap);
          }
        });
    contests.flush();
  }

  private void warn(Rules.Tables answers, Answer answer, String prefix) {
    warnings.addAll(
        database.query(
            "SELECT c0 FROM " + answers.of(answer) + " ORDER BY c0",
            row -> Warning.incomplete(answer.relation(), prefix + row.getString(1))));
  }
}
