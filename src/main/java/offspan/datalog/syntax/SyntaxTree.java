package offspan.datalog.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.datalog.syntax.Literal.Atom;

/** A program as it is written, with its includes in place. */
public record SyntaxTree(
    List<TypeDeclaration> types,
    List<Declaration> relations,
    List<Directive> directives,
    List<WrittenRule> written,
    List<Rule> rules,
    Set<String> pragmas) {

  /** A word of the program, and where it stands. */
  public record Name(String text, Position at) {}

  /** A subtype of its one base, or else the union of its bases. */
  public record TypeDeclaration(Name name, boolean subtype, List<Name> bases) {}

  /** A column of a declared relation. */
  public record Attribute(String name, Name type) {}

  /** One relation of a {@code .decl}. */
  public record Declaration(Name name, List<Attribute> attributes, boolean inline, String doc) {}

  /** What a directive does with its relation. */
  public enum Action {
    INPUT,
    OUTPUT,
    PRINTSIZE
  }

  /** An {@code .input}, {@code .output} or {@code .printsize} of one relation. */
  public record Directive(Action action, Name relation, Map<String, String> parameters) {}

  /** A rule with one head and no disjunction. A fact has an empty body. */
  public record Rule(Atom head, List<Literal> body) {}
}
