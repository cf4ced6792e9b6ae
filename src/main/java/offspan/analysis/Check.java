package offspan.analysis;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import offspan.analysis.batches.Batch;
import offspan.analysis.batches.Portion;
import offspan.analysis.batches.Sequences;
import offspan.analysis.explanation.Explanations;
import offspan.analysis.history.AccessHistory;
import offspan.analysis.history.Histories;
import offspan.analysis.history.UnorderedPairs;
import offspan.analysis.order.Order;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.OwnFindings;
import offspan.analysis.rules.Rules;
import offspan.analysis.rules.Scope;
import offspan.analysis.sharing.Conflicts;
import offspan.analysis.sharing.Location;
import offspan.analysis.sharing.LocksetGuards;
import offspan.analysis.sharing.RunReader;
import offspan.analysis.sharing.SharedBytes;
import offspan.analysis.sharing.Sites;
import offspan.analysis.shortcuts.Assumption;
import offspan.analysis.shortcuts.Plan;
import offspan.analysis.shortcuts.Shortcut;
import offspan.analysis.shortcuts.Shortcuts;
import offspan.analysis.shortcuts.Thresholds;
import offspan.analysis.verdicts.Findings;
import offspan.analysis.verdicts.MeetingCandidates;
import offspan.analysis.verdicts.Questions;
import offspan.analysis.verdicts.TooManyPairs;
import offspan.analysis.verdicts.Verdicts;
import offspan.base.OffspanException;
import offspan.base.timing.Timings;
import offspan.datalog.Engine;
import offspan.replay.Table;
import offspan.store.Database;
import offspan.store.DatabaseFailure;
import offspan.store.Spool;
import offspan.trace.Share;
import offspan.trace.Warning;

/**
 * One check of one database. It leaves its results in {@code findings} and {@code own_findings}.
 */
public final class Check {
  /**
   * How to go about it.
   *
   * @param exhaustive whether to ask about every pair of accesses that share a byte
   * @param share which of the batches to check
   * @param keepCandidates whether the facts are to be exported afterwards
   * @param siteGroups a race of a site stands in only for those of its line and its group
   */
  public record Options(
      Shortcuts shortcuts,
      boolean exhaustive,
      Share share,
      boolean keepCandidates,
      Map<Integer, Integer> siteGroups,
      Thresholds thresholds) {}

  private static final String RACES_MISSING = "races may be missing";

  private final Options options;
  private final Rules rules;
  private final Spool steps;
  private final RunReader runs;
  private final Sites sites;
  private final Sequences sequences;
  private final Findings findings;
  private final Set<Warning> warnings = new LinkedHashSet<>();

  private Check(Database database, Engine engine, Options options) {
    this.options = options;
    Shortcuts shortcuts = options.shortcuts();
    rules =
        new Rules(
            database,
            engine,
            shortcuts.undeclared(),
            shortcuts.readByUser(),
            options.keepCandidates() || shortcuts.reportFindings());
    steps = database.spools().of(Table.STEPS);
    runs = new RunReader(database.spools().of(Table.FOOTPRINTS));
    sites = new Sites(database, options.siteGroups());
    sequences = Sequences.of(database.spools());
    rules.announceEdits(shortcuts.announced(options.exhaustive()));
    findings = new Findings(sites);
  }

  /** Returns the trace's warnings, followed by those of the check. */
  public static List<Warning> run(Database database, Engine engine, Options options) {
    return new Check(database, engine, options).run();
  }

  /** The steps of a check. {@code docs/architecture.md} follows one race through them. */
  private List<Warning> run() {
    // Step 1: the shortcuts to take. Rules that put some in doubt may need several attempts.
    attempts:
    for (Plan plan : plans()) {
      plan.warning().ifPresent(warnings::add);
      SharedBytes shared = survey(plan);
      Histories histories =
          new Histories(
              rules.database().spools().of(Table.OBJECT_ROWS),
              plan.takes(Shortcut.STRANDS) ? sequences : Sequences.NONE);
      // Step 2: the batches, a portion at a time.
      for (Portion portion : portions(plan)) {
        try {
          Order order = new Order(rules, sequences, portion.scope(), plan);
          UnorderedPairs pairs =
              new UnorderedPairs(sites, shared.conflicts(), order, plan, findings::has);
          Questions questions = new Questions(rules, sites, findings, portion, plan, pairs);
          for (Batch batch : portion.batches()) {
            // Step 3: the bytes that two strands touch in conflicting ways.
            for (Location location :
                shared.of(batch, outline -> !histories.of(batch, outline, pairs::any).isEmpty())) {
              // Steps 4 and 5: their accesses, if the order graph leaves two of them unordered.
              List<AccessHistory> unordered = histories.of(batch, location, pairs::any);
              // Step 6: the rules' verdicts on those.
              questions.add(unordered);
            }
          }
          questions.finish();
        } catch (TooManyPairs e) {
          continue attempts;
        } catch (OutOfMemoryError | DatabaseFailure | OffspanException e) {
          carryOnAfter(e, RACES_MISSING);
        }
      }
      // Step 7: the rules' verdicts on the iterations that met on one thread.
      askAboutMeetings(shared, plan);
      break;
    }
    if (options.shortcuts().reportFindings()) {
      Timings.time("own findings", this::askForOwnFindings);
    }
    // Step 8: the reasons for each finding.
    Timings.time("explain", this::explain);
    return Stream.concat(rules.database().warnings().stream(), warnings.stream()).toList();
  }

  private List<Plan> plans() {
    return options.exhaustive()
        ? List.of(Plan.unlimited(Set.of(), options.thresholds()))
        : options.shortcuts().plans(steps.rows() + runs.runs(), options.thresholds());
  }

  /** Portions are listed as the check goes, so memory may run out there too. */
  private Iterable<Portion> portions(Plan plan) {
    return Shortage.whileMemoryLasts(
        Portion.of(rules.database().spools(), options.share(), plan),
        e -> carryOnAfter(e, RACES_MISSING));
  }

  /** They are few, so of several shards that read the same ones, the first has them all. */
  private void askAboutMeetings(SharedBytes shared, Plan plan) {
    try {
      if (options.share().from() == 0) {
        MeetingCandidates.of(rules.database(), shared, plan)
            .forEach(new Verdicts(rules, findings)::reach);
      }
    } catch (OutOfMemoryError | DatabaseFailure | OffspanException e) {
      carryOnAfter(e, RACES_MISSING);
    }
  }

  /** They come from the whole trace, so of several shards, the first has them all. */
  private void askForOwnFindings() {
    try {
      if (options.share().from() == 0) {
        OwnFindings.store(rules);
      }
    } catch (OutOfMemoryError | DatabaseFailure | OffspanException e) {
      carryOnAfter(e, "the findings of your rules are missing");
    }
  }

  private void explain() {
    Explanations.store(findings.all(), rules, runs, sites);
    try {
      Explanations.explain(findings.all(), rules);
    } catch (OutOfMemoryError | DatabaseFailure | OffspanException e) {
      carryOnAfter(e, "some races are not explained");
    }
  }

  /** Asks the rules what depends on no pair of accesses. */
  private SharedBytes survey(Plan plan) {
    try (Rules.Answers answers =
        rules.ask(
            Scope.WHOLE_TRACE,
            Answer.ILL_FORMED,
            Answer.UNCOVERED,
            Answer.CONFLICTING,
            Answer.LOCKSET_GUARD,
            Answer.READ_GUARD,
            Answer.OWNER_GUARD)) {
      warn(answers, Answer.ILL_FORMED, "the trace is ill-formed: ");
      warn(answers, Answer.UNCOVERED, "");
      Conflicts conflicts = Conflicts.read(answers);
      Assumption.warningOf(
              options.shortcuts().doubted(), conflicts.goBeyondRecorder(), rules.database())
          .ifPresent(warnings::add);
      return new SharedBytes(
          runs,
          sites,
          plan.takes(Shortcut.KINDS) ? conflicts : Conflicts.ALL,
          new LocksetGuards(answers, plan),
          plan,
          lines -> !plan.isExhaustive() && findings.isRace(lines));
    }
  }

  private void warn(Rules.Answers answers, Answer answer, String prefix) {
    warnings.addAll(
        answers.query(
            answer,
            "SELECT c0 FROM %s ORDER BY c0",
            row -> Warning.incomplete(answer.relation(), prefix + row.getString(1))));
  }

  /**
   * When memory or a limit runs out, what has been established still stands. Other failures end the
   * check, as does one of the user's own rules if there is nothing to lose.
   */
  private void carryOnAfter(Throwable failure, String loss) {
    boolean ownRule = failure instanceof OffspanException && options.shortcuts().edited();
    if (!Shortage.caused(failure) || (ownRule && findings.all().isEmpty())) {
      if (failure instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure;
    }
    warnings.add(Shortage.warning(loss, Shortage.describe(failure, ownRule)));
    rules.forgetQuestions();
  }
}
