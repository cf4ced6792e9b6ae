package offspan.datalog.slips;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.base.text.Spelling;
import offspan.datalog.ColumnType;
import offspan.datalog.check.Program;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Position;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Aggregate;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.WrittenRule;

/** Finds the variables that are written only once in a rule, and so match anything. */
final class LoneVariables {
  /** A shorter name is within a typing error of too many others. */
  private static final int SHORTEST_MISSPELT = 4;

  private final Program program;
  private final Map<String, Set<Position>> places = new LinkedHashMap<>();
  private final Set<Position> amongSymbols = new HashSet<>();
  private final Set<String> counted = new HashSet<>();

  private LoneVariables(Program program) {
    this.program = program;
  }

  static List<Slip> in(WrittenRule rule, Program program) {
    LoneVariables variables = new LoneVariables(program);
    rule.heads().forEach(head -> variables.addLiterals(List.of(head.atom()), false));
    rule.body().bodies().forEach(body -> variables.addLiterals(body, false));
    List<Slip> slips = new ArrayList<>();
    variables.places.forEach(
        (name, places) -> {
          if (places.size() == 1 && !name.startsWith("_") && !variables.counted.contains(name)) {
            slips.add(variables.slip(name, places.iterator().next()));
          }
        });
    return slips;
  }

  private Slip slip(String name, Position at) {
    List<String> others = new ArrayList<>();
    places.forEach(
        (other, where) -> {
          boolean sameType = amongSymbols.contains(at) != Collections.disjoint(where, amongSymbols);
          if (sameType && !other.equals(name) && other.length() >= SHORTEST_MISSPELT) {
            others.add(other);
          }
        });
    String meant = name.length() < SHORTEST_MISSPELT ? null : Spelling.closest(name, others);
    String advice = "write _ if any value will do";
    if (meant != null) {
      advice = "did you mean " + meant + "? If any value will do, write _";
    } else if (amongSymbols.contains(at)) {
      advice = "write " + Slip.quoted(name) + " for the symbol, or _ if any value will do";
    }
    return new Slip(at, "the variable " + name + " occurs only once; " + advice);
  }

  /** Where {@code namesCount}, a {@code _} in the place of a name would change the result. */
  private void addLiterals(List<Literal> literals, boolean namesCount) {
    for (Literal literal : literals) {
      if (literal instanceof Atom atom) {
        List<ColumnType> types = program.relation(atom.relation()).types();
        for (int index = 0; index < types.size(); index++) {
          if (types.get(index) == ColumnType.SYMBOL) {
            amongSymbols.add(atom.terms().get(index).at());
          }
        }
      }
      addTerms(literal.terms(), namesCount);
    }
  }

  private void addTerms(List<Term> terms, boolean namesCount) {
    for (Term part : Term.parts(terms)) {
      if (part instanceof Variable variable) {
        places.computeIfAbsent(variable.name(), unused -> new HashSet<>()).add(variable.at());
        if (namesCount) {
          counted.add(variable.name());
        }
      } else if (part instanceof Aggregate aggregate) {
        addTerms(List.of(aggregate.target()), false);
        addLiterals(
            aggregate.body(), !aggregate.aggregator().picks() && aggregate.body().size() > 1);
      }
    }
  }
}
