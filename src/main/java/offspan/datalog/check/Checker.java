package offspan.datalog.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.base.OffspanException;
import offspan.datalog.ColumnType;
import offspan.datalog.Relation;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.Position;
import offspan.datalog.syntax.SyntaxTree;
import offspan.datalog.syntax.SyntaxTree.Action;
import offspan.datalog.syntax.SyntaxTree.Attribute;
import offspan.datalog.syntax.SyntaxTree.Declaration;
import offspan.datalog.syntax.SyntaxTree.Directive;
import offspan.datalog.syntax.SyntaxTree.Name;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Aggregate;
import offspan.datalog.syntax.Term.Variable;

/** Checks a syntax tree's names, types, groundedness and stratification. */
public final class Checker {
  private final Types types;
  private final Map<String, Declaration> declarations = new LinkedHashMap<>();
  private final Map<String, Relation> relations = new LinkedHashMap<>();

  private Checker(SyntaxTree tree) {
    types = new Types(tree.types());
    Set<String> inputs = new HashSet<>();
    Set<String> outputs = new HashSet<>();
    for (Directive directive : tree.directives()) {
      if (directive.action() != Action.PRINTSIZE) {
        (directive.action() == Action.INPUT ? inputs : outputs).add(directive.relation().text());
      }
    }
    for (Declaration declaration : tree.relations()) {
      String name = declaration.name().text();
      Position at = declaration.name().at();
      Declaration earlier = declarations.put(name, declaration);
      if (earlier != null) {
        throw at.error("the relation " + name + " is already declared at " + earlier.name().at());
      }
      List<Relation.Column> columns = new ArrayList<>();
      for (Attribute column : declaration.attributes()) {
        ColumnType primitive = types.named(column.type()).primitive();
        columns.add(new Relation.Column(column.name(), column.type().text(), primitive));
      }
      relations.put(
          name,
          new Relation(
              name,
              columns,
              declaration.doc(),
              at.file(),
              inputs.contains(name),
              outputs.contains(name)));
    }
  }

  public static Program check(SyntaxTree tree) {
    Checker checker = new Checker(tree);
    for (Directive directive : tree.directives()) {
      checker.declared(directive.relation().text(), directive.relation().at());
    }
    for (Rule rule : tree.rules()) {
      checker.checkAtoms(List.of(rule.head()));
      checker.checkAtoms(rule.body());
    }
    List<Rule> rules = Inliner.expand(tree);
    Program program = checker.program(rules, tree.directives());
    if (!tree.pragmas().contains("legacy")) {
      for (Rule rule : tree.rules()) {
        checker.checkSubtypes(rule);
      }
    }
    Set<String> inline = Inliner.marked(tree);
    if (!inline.isEmpty()) {
      rules = Unfolder.unfold(rules, inline);
      program = checker.program(rules, tree.directives());
    }
    return tree.pragmas().contains("magic-transform")
        ? checker.program(MagicSets.transform(rules, checker.relations), tree.directives())
        : program;
  }

  private Program program(List<Rule> rules, List<Directive> directives) {
    Map<String, List<Clause>> clauses = new LinkedHashMap<>();
    for (Rule rule : rules) {
      Clause clause = ClauseChecker.check(rule, relations, types);
      clauses.computeIfAbsent(rule.head().relation(), name -> new ArrayList<>()).add(clause);
    }
    return new Program(relations, directives, clauses, new Strata(relations.keySet(), clauses));
  }

  private Declaration declared(String relation, Position at) {
    Declaration declaration = declarations.get(relation);
    if (declaration == null) {
      throw at.error("the relation " + relation + " is not declared");
    }
    return declaration;
  }

  private void checkAtoms(List<Literal> literals) {
    for (Literal literal : literals) {
      if (literal instanceof Atom atom) {
        int arity = declared(atom.relation(), atom.at()).attributes().size();
        if (arity != atom.terms().size()) {
          String columns = arity + (arity == 1 ? " column" : " columns");
          throw atom.at()
              .error(atom.relation() + " has " + columns + ", not " + atom.terms().size());
        }
      }
      checkAggregates(literal.terms());
    }
  }

  private void checkAggregates(List<Term> terms) {
    for (Term part : Term.parts(terms)) {
      if (part instanceof Aggregate aggregate) {
        checkAggregates(List.of(aggregate.target()));
        checkAtoms(aggregate.body());
      }
    }
  }

  /** The columns that a variable is read from must share a subtype, which the head must admit. */
  private void checkSubtypes(Rule rule) {
    Map<String, Set<String>> possible = new HashMap<>();
    Set<String> equated = new HashSet<>();
    for (Literal literal : rule.body()) {
      if (literal instanceof Constraint constraint && constraint.operator() == Operator.EQUAL) {
        equated.addAll(Term.variables(literal.terms()));
      } else if (literal instanceof Atom atom && !atom.negated()) {
        for (int i = 0; i < atom.terms().size(); i++) {
          if (atom.terms().get(i) instanceof Variable variable) {
            Name type = columnType(atom, i);
            Set<String> members = new HashSet<>(types.named(type).members());
            members.retainAll(possible.getOrDefault(variable.name(), members));
            if (members.isEmpty()) {
              throw wrongSubtype(variable, type);
            }
            possible.put(variable.name(), members);
          }
        }
      }
    }
    for (int i = 0; i < rule.head().terms().size(); i++) {
      Name type = columnType(rule.head(), i);
      if (rule.head().terms().get(i) instanceof Variable variable
          && !equated.contains(variable.name())
          && !types
              .named(type)
              .members()
              .containsAll(possible.getOrDefault(variable.name(), Set.of()))) {
        throw wrongSubtype(variable, type);
      }
    }
  }

  private Name columnType(Atom atom, int column) {
    return declared(atom.relation(), atom.at()).attributes().get(column).type();
  }

  private static OffspanException wrongSubtype(Variable variable, Name type) {
    String cast = "as(" + variable.name() + ", " + type.text() + ")";
    return variable
        .at()
        .error(
            variable.name()
                + " is not of the type "
                + type.text()
                + "; to convert it, write "
                + cast);
  }
}
