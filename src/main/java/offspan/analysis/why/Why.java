package offspan.analysis.why;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import offspan.analysis.rules.Rules;
import offspan.analysis.rules.Scope;
import offspan.analysis.shortcuts.Shortcuts;
import offspan.base.Resources;
import offspan.datalog.check.Program;
import offspan.datalog.provenance.Fact;
import offspan.datalog.provenance.Provenance;
import offspan.datalog.provenance.Step;
import offspan.datalog.provenance.StepText;
import offspan.store.Database;
import offspan.store.DatabaseFailure;

/** Puts one pair of accesses of some lines to the rules, and lays out what they make of it. */
public final class Why {
  /**
   * What a user asks.
   *
   * @param lines two, or one that is to be paired with any other
   * @param facts what to explain in the place of the verdict, if anything
   * @param depth how many rules down to follow a derivation
   */
  public record Question(List<SourceLine> lines, List<Fact> facts, int depth) {}

  private static final Fact RACE = new Fact("race", List.of(AccessPair.NUMBER));
  private static final Fact UNCERTAIN =
      new Fact("uncertain", List.of(AccessPair.NUMBER, Fact.Any.VALUE));

  private final Database database;
  private final Program program;
  private final Shortcuts shortcuts;
  private final Question question;

  /** The database must have been checked with these rules. */
  public Why(Database database, Program program, Shortcuts shortcuts, Question question) {
    this.database = database;
    this.program = program;
    this.shortcuts = shortcuts;
    this.question = question;
  }

  /** Lines of text, which may hold any characters of the trace and the rules. */
  public List<String> answer() {
    List<BitSet> sites = new ArrayList<>();
    question.lines().forEach(line -> sites.add(line.sitesIn(database)));
    int idle = sites.indexOf(new BitSet());
    if (idle >= 0) {
      return List.of(
          "No race: " + question.lines().get(idle) + " made no recorded access.",
          "It never ran, or it touches only variables that no other thread can reach.");
    }
    sites.add(sitesWhere("true"));
    BitSet first = sites.get(0);
    BitSet second = sites.get(1);
    List<AccessPair> reported = pairs("reported", first, second);
    if (!reported.isEmpty()) {
      return explain(reported.get(0), reported.size());
    }
    PairSearch search =
        new PairSearch(database.spools(), first, second, sitesWhere("kind NOT LIKE '%read'"));
    Optional<AccessPair> pair =
        search.bestIsClose()
            ? search.best()
            : pairs("met", first, second).stream().findFirst().or(search::best);
    return pair.map(found -> explain(found, 0)).orElseGet(() -> unshared(search.wasComplete()));
  }

  private List<String> unshared(boolean certain) {
    String claim =
        question.lines().size() == 1
            ? question.lines().get(0) + " shares no byte with any line"
            : question.lines().get(0) + " and " + question.lines().get(1) + " share no byte";
    return certain
        ? List.of(
            "No race: " + claim + ".",
            "Accesses with no event of their thread between them are in order, and do not count.")
        : List.of(
            "The check found no race, and there is no pair to show.",
            "There are too many accesses to compare all. Among the first, " + claim + ".");
  }

  private List<String> explain(AccessPair pair, int reported) {
    ProgramTerms terms = new ProgramTerms(database, pair.first().segment());
    try (Provenance provenance =
        Rules.provenance(
            database, program, shortcuts.readByUser(), scopeOf(pair), pair.asCandidate())) {
      StepText text = new StepText(provenance::relation, terms::spell, Why::nameOf);
      boolean races = provenance.holds(RACE);
      boolean uncertain = races && provenance.holds(UNCERTAIN);
      List<Step> steps = new ArrayList<>();
      List<Fact> verdict = uncertain ? List.of(RACE, UNCERTAIN) : List.of(RACE);
      for (Fact fact : question.facts().isEmpty() ? verdict : question.facts()) {
        steps.add(provenance.explain(fact, question.depth(), question.facts().isEmpty()));
      }
      List<String> lines = new ArrayList<>();
      lines.add(uncertain ? "A possible race." : races ? "A race." : "No race.");
      lines.addAll(describe(pair, terms));
      if (reported > 1) {
        lines.add("The check reports " + reported + " pairs of lines. Name both for another.");
      }
      if (!races && question.facts().isEmpty()) {
        lines.addAll(Summary.of(steps.get(0), text));
      }
      for (Step step : steps) {
        lines.add("");
        lines.addAll(text.lines(step));
      }
      lines.add("");
      lines.add("A number with # is an event, or the segment, task or object that it starts:");
      terms.legend().forEach(line -> lines.add("  " + line));
      return lines;
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    }
  }

  private static List<String> describe(AccessPair pair, ProgramTerms terms) {
    List<String> sides = new ArrayList<>();
    for (AccessPair.Side side : List.of(pair.first(), pair.second())) {
      sides.add(
          "  "
              + terms.site(side.site())
              + " by thread "
              + terms.threadOf(side.segment())
              + ", in segment "
              + terms.event(side.segment()));
    }
    String pairing = pair.meeting() == 0 ? "These accesses" : "These accesses of two iterations";
    sides.add(0, pairing + " both touch " + terms.address(pair.address()) + ":");
    return sides;
  }

  /** The pair's batches and all between, unless facts from elsewhere may bear on it. */
  private Scope scopeOf(AccessPair pair) {
    boolean ownThreads =
        !database.query("FROM event_types WHERE name = 'thread_create'", row -> true).isEmpty();
    if (ownThreads || !question.facts().isEmpty() || shortcuts.edited()) {
      return Scope.WHOLE_TRACE;
    }
    String query =
        Resources.text("schemas/why/scope.sql")
            .replace("$first", Integer.toString(pair.first().segment()))
            .replace("$second", Integer.toString(pair.second().segment()))
            .replace("$meeting", Integer.toString(pair.meeting()));
    return database.query(query, row -> new Scope(row.getInt(1), row.getInt(2))).get(0);
  }

  private List<AccessPair> pairs(String query, BitSet first, BitSet second) {
    List<AccessPair> pairs = new ArrayList<>();
    database.scanTemporary(
        Resources.text("schemas/why/" + query + ".sql")
            .replace("$first", listed(first))
            .replace("$second", listed(second)),
        row -> pairs.add(AccessPair.of(row)));
    return pairs;
  }

  private BitSet sitesWhere(String condition) {
    BitSet sites = new BitSet();
    database.scanTemporary(
        "SELECT site FROM sites WHERE " + condition, row -> sites.set((int) row[0]));
    return sites;
  }

  private static String listed(BitSet sites) {
    return sites.stream().mapToObj(Integer::toString).collect(Collectors.joining(", "));
  }

  /** A built-in file goes by its name alone. */
  private static String nameOf(Path ruleFile) {
    return (ruleFile.startsWith(Resources.path("rules")) ? ruleFile.getFileName() : ruleFile)
        .toString();
  }
}
