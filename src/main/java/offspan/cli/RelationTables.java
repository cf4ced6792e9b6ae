package offspan.cli;

import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.analysis.rules.ConcurrentFunction;
import offspan.analysis.rules.KnownRelations;
import offspan.analysis.rules.OwnRelations;
import offspan.analysis.rules.WholeTrace;
import offspan.base.OffspanException;
import offspan.datalog.Engine;
import offspan.datalog.Relation;
import offspan.store.Database;
import offspan.trace.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Offers each relation of the rules as a table, which is computed when a statement first needs it.
 */
final class RelationTables {
  private static final Pattern MISSING =
      Pattern.compile("Catalog Error: Table with name \"?(?:rules\\.)?([\\w?]+)\"? does not exist");
  private static final Pattern READ =
      Pattern.compile("(?i)(?:\\b(?:from|join)\\s|,)\\s*(?:rules\\.)?\"?(\\w+)\\b(?![.(])");

  /** A check leaves empty tables of its own under the names of these two relations. */
  private static final Set<String> WORKING_TABLES = Set.of("touches", "explained");

  private final Database database;
  private final RuleOptions rules;
  private final CommandSpec command;
  private final boolean oneProcess;
  private final Set<String> stored = new HashSet<>();
  private final Set<Warning> shown = new HashSet<>();
  private boolean analysed;
  private @Nullable KnownRelations known;

  /** The rules cannot be evaluated on the tables of a whole job, but only on {@code oneProcess}. */
  RelationTables(Database database, RuleOptions rules, CommandSpec command, boolean oneProcess) {
    this.database = database;
    this.rules = rules;
    this.command = command;
    this.oneProcess = oneProcess;
  }

  /**
   * Makes the database of one process ready for queries, with or without the results of a check.
   */
  void open(boolean analyse, List<Relation> own) {
    if (analyse) {
      analyse();
    } else {
      warn(database.warnings());
    }
    database.createViews();
    database.execute("CREATE SCHEMA rules; SET search_path = 'main,rules'");
    if (analyse) {
      ConcurrentFunction.define(database, rules.engine());
    }
    if (!own.isEmpty()) {
      store(own, rules.engine());
    }
  }

  /** The rules are read only once somebody asks for a relation. */
  KnownRelations known() {
    if (known == null) {
      known = new KnownRelations(rules.ruleFiles());
    }
    return known;
  }

  /** Computes the relation for lack of which a statement failed. Returns false if there is none. */
  boolean supply(SQLException failure) {
    Matcher missing = MISSING.matcher(String.valueOf(failure.getMessage()));
    Optional<Relation> lacking =
        missing.find() ? known().named(missing.group(1)) : Optional.empty();
    if (lacking.isEmpty() || stored.contains(lacking.get().name())) {
      return false;
    }
    String name = lacking.get().name();
    if (!oneProcess) {
      throw new OffspanException(
          name
              + ": a relation of the rules needs one process; choose one with --rank, or name its folder");
    } else if (known().isUnbounded(lacking.get())) {
      throw new OffspanException(
          name + ": this inline relation has no table, because its rules do not bound its values");
    }
    if (!analysed) {
      analyse();
    }
    store(List.of(lacking.get()), known().engineFor(lacking.get(), rules.engine()));
    return true;
  }

  /** Warns of each relation in a statement whose table says less than its name suggests. */
  void warnOfLimits(String statement) {
    READ.matcher(statement)
        .results()
        .map(match -> match.group(1))
        .filter(
            word ->
                stored.stream().anyMatch(word::equalsIgnoreCase)
                    || (analysed && WORKING_TABLES.contains(word)))
        .flatMap(word -> known().named(word).stream())
        .distinct()
        .forEach(
            relation ->
                limit(relation)
                    .ifPresent(limit -> Diagnostics.warn(command, relation.name() + " " + limit)));
    command.commandLine().getErr().flush();
  }

  /** What a relation's table leaves out, as the rest of a sentence that starts with its name. */
  Optional<String> limit(Relation relation) {
    return switch (known().asking(relation)) {
      case NONE -> Optional.empty();
      case PAIRS ->
          Optional.of(
              "exists only for the pairs that the check asked about"
                  + (analysed ? " (" + WholeTrace.candidates(database) + " here)" : "")
                  + "; --exhaustive asks about all that share a byte, and concurrent(A, B) about any two segments");
      case PASSING ->
          Optional.of(
              "exists only for the pairs or segments that a check is asking about, and those questions are not kept;"
                  + " see the tables explanations and protections, and concurrent(A, B)");
    };
  }

  private void analyse() {
    warn(rules.analyse(database, true));
    analysed = true;
    rules.examine(database);
    rules.warnOfSlips();
  }

  private void warn(List<Warning> warnings) {
    Diagnostics.warn(command, warnings.stream().filter(each -> !shown.contains(each)).toList());
    shown.addAll(warnings);
  }

  private void store(List<Relation> relations, Engine engine) {
    OwnRelations.store(database, engine, relations);
    relations.forEach(relation -> stored.add(relation.name()));
  }
}
