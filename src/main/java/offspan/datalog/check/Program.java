package offspan.datalog.check;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import offspan.datalog.Relation;
import offspan.datalog.syntax.SyntaxTree.Directive;

/** A program that has passed every check. */
public record Program(
    Map<String, Relation> relations,
    List<Directive> directives,
    Map<String, List<Clause>> clauses,
    Strata strata) {

  /** The relations that the program declares, without those that the checker made. */
  public List<Relation> declared() {
    return relations.values().stream().filter(each -> !each.name().contains("#")).toList();
  }

  public Relation relation(String name) {
    return Objects.requireNonNull(relations.get(name), name);
  }

  public List<Clause> clausesOf(String relation) {
    return clauses.getOrDefault(relation, List.of());
  }
}
