package offspan.datalog.provenance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;
import offspan.datalog.ColumnType;
import offspan.datalog.Relation;
import offspan.datalog.RuleFiles;
import offspan.datalog.check.Program;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.ProgramReader;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;

/** Reads the fact that a user wants explained. */
public final class FactParser {
  private static final String FORM =
      "write a fact of numbers, strings and _, such as path(1, \"two\", _)";

  private FactParser() {}

  /** The pattern that some text spells, which must suit a relation of the program. */
  public static Fact parse(String text, Program program) {
    Atom atom = atomOf(text);
    Relation relation = program.relations().get(atom.relation());
    if (relation == null) {
      throw refusal(text, "the rules declare no relation " + atom.relation());
    }
    Fact fact = Fact.of(atom, Map.of());
    boolean suits = atom.terms().size() == relation.columns().size();
    for (int i = 0; suits && i < atom.terms().size(); i++) {
      Term term = atom.terms().get(i);
      if (fact.values().get(i) == Fact.Any.VALUE && !(term instanceof Term.Wildcard)) {
        throw refusal(text, FORM);
      }
      boolean number = relation.types().get(i) == ColumnType.NUMBER;
      suits = !(number ? term instanceof Term.Text : term instanceof Term.Numeral);
    }
    if (!suits) {
      throw refusal(text, "this does not suit " + relation.signature());
    }
    return fact;
  }

  private static Atom atomOf(String text) {
    try (Scratch scratch = Scratch.create()) {
      Path file = scratch.path().resolve("fact.dl");
      Files.writeString(file, "asked() :- " + text.strip().replaceAll("\\.$", "") + ".");
      List<Rule> rules = ProgramReader.read(new RuleFiles(List.of(file), List.of())).rules();
      if (rules.size() == 1
          && rules.get(0).body().size() == 1
          && rules.get(0).body().get(0) instanceof Atom atom
          && !atom.negated()) {
        return atom;
      }
    } catch (IOException e) {
      throw new OffspanException("cannot write a temporary file: " + e.getMessage(), e);
    } catch (OffspanException e) {
      throw new OffspanException("--explain " + text + ": " + FORM, e);
    }
    throw refusal(text, FORM);
  }

  private static OffspanException refusal(String text, String problem) {
    return new OffspanException("--explain " + text + ": " + problem);
  }
}
