package offspan.analysis.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.base.Resources;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Engine;
import offspan.datalog.Relation;
import offspan.datalog.RuleFiles;
import offspan.datalog.check.Checker;
import offspan.datalog.check.Program;
import offspan.datalog.syntax.ProgramReader;
import offspan.datalog.syntax.SyntaxTree;

/**
 * The relations of some rules, and the built-in inputs that rules must include before they read
 * them.
 */
public final class KnownRelations {
  private static final RuleFiles OPTIONAL =
      new RuleFiles(
          List.of(Resources.path("rules/accesses.dl"), Resources.path("rules/findings.dl")),
          List.of());

  private final Program program;
  private final Set<String> withRules;
  private final EmbeddedEngine optionalInputs = new EmbeddedEngine(OPTIONAL);
  private final List<Relation> all = new ArrayList<>();

  public KnownRelations(RuleFiles rules) {
    SyntaxTree tree = ProgramReader.read(rules);
    program = Checker.check(tree);
    withRules =
        tree.rules().stream().map(rule -> rule.head().relation()).collect(Collectors.toSet());
    all.addAll(program.declared());
    optionalInputs.relations().stream()
        .filter(each -> Facts.optional().contains(each.name()) && !isDeclared(each))
        .forEach(all::add);
  }

  public List<Relation> all() {
    return all;
  }

  /** The one of this name. As in SQL, case matters only if it has to. */
  public Optional<Relation> named(String name) {
    return Stream.concat(
            all.stream().filter(each -> each.name().equals(name)),
            all.stream().filter(each -> each.name().equalsIgnoreCase(name)))
        .findFirst();
  }

  public Asking asking(Relation relation) {
    return isDeclared(relation) ? Asking.of(List.of(relation.name()), program) : Asking.NONE;
  }

  /** Whether it is an inline relation without a finite table. */
  public boolean isUnbounded(Relation relation) {
    return withRules.contains(relation.name()) && program.clausesOf(relation.name()).isEmpty();
  }

  /** What computes a relation, given the engine of the rules. */
  public Engine engineFor(Relation relation, Engine ofRules) {
    return isDeclared(relation) ? ofRules : optionalInputs;
  }

  private boolean isDeclared(Relation relation) {
    return program.relations().containsKey(relation.name());
  }
}
