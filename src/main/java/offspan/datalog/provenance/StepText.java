package offspan.datalog.provenance;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import offspan.datalog.Relation;
import offspan.datalog.syntax.Position;

/** Lays a derivation out as an indented tree. */
public final class StepText {
  private static final String INDENT = "  ";

  private final Function<String, Relation> relations;
  private final BiFunction<Relation.Column, Object, String> spelling;
  private final Function<Path, String> fileNames;
  private final Set<String> described = new HashSet<>();

  /**
   * The first fact of each relation is put into words too, where a {@code ///} comment has some.
   *
   * @param spelling how to write the value of a column
   * @param fileNames how to name a rule's file
   */
  public StepText(
      Function<String, Relation> relations,
      BiFunction<Relation.Column, Object, String> spelling,
      Function<Path, String> fileNames) {
    this.relations = relations;
    this.spelling = spelling;
    this.fileNames = fileNames;
  }

  public List<String> lines(Step step) {
    List<String> lines = new ArrayList<>();
    add(step, "", lines);
    return lines;
  }

  /**
   * The first sentence of its relation's comment, with its values for the columns' names; or else
   * the fact itself.
   */
  public String sentence(Fact fact) {
    Relation relation = relations.apply(fact.relation());
    if (relation.doc().isEmpty()) {
      return atom(fact);
    }
    String[] parts = relation.doc().split("(?<=[.?]) ", 2)[0].split("`", -1);
    for (int part = 1; part < parts.length; part += 2) {
      int column =
          relation.columns().stream().map(Relation.Column::name).toList().indexOf(parts[part]);
      if (column >= 0) {
        parts[part] = value(fact, column);
      }
    }
    return String.join("", parts);
  }

  private void add(Step step, String indent, List<String> lines) {
    if (step instanceof Step.Given given) {
      lines.add(indent + atom(given.fact()));
    } else if (step instanceof Step.Derived derived) {
      lines.add(indent + atom(derived.fact()) + "  [" + place(derived.rule()) + "]");
      String relation = derived.fact().relation();
      if (!relations.apply(relation).doc().isEmpty() && described.add(relation)) {
        lines.add(indent + INDENT + "// " + sentence(derived.fact()));
      }
      derived.premises().forEach(premise -> add(premise, indent + INDENT, lines));
    } else if (step instanceof Step.Abridged abridged) {
      lines.add(indent + atom(abridged.fact()) + (abridged.shown() ? "  [as above]" : "  [...]"));
    } else if (step instanceof Step.Rounds rounds) {
      addRounds(rounds.rounds(), indent, lines);
    } else if (step instanceof Step.Omitted omitted) {
      lines.add(indent + "... " + omitted.rounds() + " more");
    } else if (step instanceof Step.Condition condition) {
      lines.add(indent + (condition.holds() ? "" : "false: ") + condition.text());
    } else if (step instanceof Step.Missing missing) {
      String absence = indent + "no " + atom(missing.pattern());
      if (missing.attempts().isEmpty()) {
        lines.add(absence);
      }
      for (Step.Attempt attempt : missing.attempts()) {
        lines.add(absence + "  [" + place(attempt.rule()) + "]");
        add(attempt.obstacle(), indent + INDENT, lines);
      }
    }
  }

  /** The rounds stand side by side, as a tree of them would leave the page. */
  private void addRounds(List<Step> rounds, String indent, List<String> lines) {
    for (int round = 0; round < rounds.size(); round++) {
      int first = lines.size();
      add(rounds.get(round), indent, lines);
      if (round > 0 && rounds.get(round) instanceof Step.Derived) {
        lines.set(first, indent + "hence " + lines.get(first).substring(indent.length()));
      }
    }
  }

  private String atom(Fact fact) {
    StringJoiner atom = new StringJoiner(", ", fact.relation() + "(", ")");
    for (int column = 0; column < fact.values().size(); column++) {
      atom.add(value(fact, column));
    }
    return atom.toString();
  }

  private String value(Fact fact, int column) {
    Object value = fact.values().get(column);
    return value == Fact.Any.VALUE
        ? Fact.spell(value)
        : spelling.apply(relations.apply(fact.relation()).columns().get(column), value);
  }

  private String place(Position rule) {
    return fileNames.apply(rule.file())
        + rule.toString().substring(rule.file().toString().length());
  }
}
