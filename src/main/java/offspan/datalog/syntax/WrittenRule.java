package offspan.datalog.syntax;

import java.util.ArrayList;
import java.util.List;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.SyntaxTree.Rule;

/**
 * A rule or fact as it stands in its file, before its heads and alternatives are taken apart.
 *
 * @param condition the text after the {@code :-}, which is empty for a fact
 */
public record WrittenRule(List<Head> heads, Alternatives body, Span condition) {
  /** The text from a position up to an offset. */
  public record Span(Position start, int end) {
    public String text() {
      int index = start.index();
      return start
          .text()
          .substring(index, start.text().offsetByCodePoints(index, end - start.offset()));
    }
  }

  /** One head, and the text of its arguments with their parentheses. */
  public record Head(Atom atom, Span arguments) {}

  public Position at() {
    return heads.get(0).atom().at();
  }

  public boolean isFact() {
    return condition.start().offset() == condition.end();
  }

  public boolean contains(Position place) {
    return place.file().equals(at().file())
        && place.offset() >= at().offset()
        && place.offset() < condition.end();
  }

  /** All of it but the final dot. */
  public String text() {
    return new Span(at(), condition.end()).text();
  }

  /** One rule for each head and each alternative. */
  public List<Rule> rules() {
    List<Rule> rules = new ArrayList<>();
    for (Head head : heads) {
      body.bodies().forEach(alternative -> rules.add(new Rule(head.atom(), alternative)));
    }
    return rules;
  }
}
