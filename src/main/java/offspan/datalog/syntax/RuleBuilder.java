package offspan.datalog.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import offspan.datalog.grammar.DatalogLexer;
import offspan.datalog.grammar.DatalogParser.AggregateContext;
import offspan.datalog.grammar.DatalogParser.AtomContext;
import offspan.datalog.grammar.DatalogParser.AtomLiteralContext;
import offspan.datalog.grammar.DatalogParser.BinaryContext;
import offspan.datalog.grammar.DatalogParser.CastContext;
import offspan.datalog.grammar.DatalogParser.ClauseContext;
import offspan.datalog.grammar.DatalogParser.ComparisonContext;
import offspan.datalog.grammar.DatalogParser.ConjunctionContext;
import offspan.datalog.grammar.DatalogParser.DisjunctionContext;
import offspan.datalog.grammar.DatalogParser.GroupContext;
import offspan.datalog.grammar.DatalogParser.LeafContext;
import offspan.datalog.grammar.DatalogParser.LiteralContext;
import offspan.datalog.grammar.DatalogParser.NegationContext;
import offspan.datalog.grammar.DatalogParser.ParenthesisedContext;
import offspan.datalog.grammar.DatalogParser.TermContext;
import offspan.datalog.grammar.DatalogParser.TextTestContext;
import offspan.datalog.grammar.DatalogParser.UnaryContext;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.Term.Aggregate;
import offspan.datalog.syntax.Term.Aggregator;
import offspan.datalog.syntax.Term.Call;
import offspan.datalog.syntax.Term.Cast;
import offspan.datalog.syntax.Term.Numeral;
import offspan.datalog.syntax.Term.Text;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.Term.Wildcard;
import offspan.datalog.syntax.WrittenRule.Head;
import offspan.datalog.syntax.WrittenRule.Span;
import org.antlr.v4.runtime.Token;

/** Turns the parse of a clause into its heads and the alternatives of its body. */
final class RuleBuilder {
  private final ParsedFile file;

  RuleBuilder(ParsedFile file) {
    this.file = file;
  }

  WrittenRule rule(ClauseContext clause) {
    if (clause.subsumes != null) {
      throw file.at(clause.subsumes).unsupported("subsumption");
    }
    if (clause.disjunction() == null && clause.atom().size() > 1) {
      throw file.at(clause.atom(1).start).error("a fact has one atom; is a ':-' missing?");
    }
    Alternatives body =
        clause.disjunction() == null ? Alternatives.ALWAYS : disjunction(clause.disjunction());
    List<Head> heads = new ArrayList<>();
    for (AtomContext head : clause.atom()) {
      Position name = file.at(head.start);
      Position opening = new Position(name.file(), name.text(), head.start.getStopIndex() + 1);
      heads.add(new Head(atom(head), new Span(opening, head.stop.getStopIndex() + 1)));
    }
    DisjunctionContext written = clause.disjunction();
    Span condition =
        written == null
            ? new Span(file.at(clause.stop), clause.stop.getStartIndex())
            : new Span(file.at(written.start), written.stop.getStopIndex() + 1);
    return new WrittenRule(heads, body, condition);
  }

  private Alternatives disjunction(DisjunctionContext disjunction) {
    Alternatives any = Alternatives.NEVER;
    for (ConjunctionContext conjunction : disjunction.conjunction()) {
      Alternatives all = Alternatives.ALWAYS;
      for (LiteralContext literal : conjunction.literal()) {
        all = all.and(literal(literal), file.at(literal.start));
      }
      any = any.or(all);
    }
    return any;
  }

  private Alternatives literal(LiteralContext literal) {
    Position at = file.at(literal.start);
    if (literal instanceof AtomLiteralContext atom) {
      return Alternatives.of(atom(atom.atom()));
    } else if (literal instanceof NegationContext negation) {
      return literal(negation.literal()).negate(at);
    } else if (literal instanceof GroupContext group) {
      return disjunction(group.disjunction());
    } else if (literal instanceof ComparisonContext comparison) {
      return constraint(comparison.op, comparison.term());
    } else if (literal instanceof TextTestContext test) {
      return constraint(test.op, test.term());
    }
    Operator truth =
        literal.start.getType() == DatalogLexer.TRUE ? Operator.EQUAL : Operator.UNEQUAL;
    return Alternatives.of(new Constraint(truth, new Numeral(0, at), new Numeral(0, at)));
  }

  private Alternatives constraint(Token spelling, List<TermContext> sides) {
    Operator operator =
        switch (spelling.getText()) {
          case "=" -> Operator.EQUAL;
          case "!=" -> Operator.UNEQUAL;
          case "<" -> Operator.LESS;
          case "<=" -> Operator.AT_MOST;
          case ">" -> Operator.GREATER;
          case ">=" -> Operator.AT_LEAST;
          case "match" -> Operator.MATCHES;
          default -> Operator.CONTAINS;
        };
    return Alternatives.of(new Constraint(operator, term(sides.get(0)), term(sides.get(1))));
  }

  private Atom atom(AtomContext atom) {
    return new Atom(atom.start.getText(), terms(atom.term()), false, file.at(atom.start));
  }

  private List<Term> terms(List<TermContext> parsed) {
    List<Term> terms = new ArrayList<>();
    for (TermContext term : parsed) {
      terms.add(term(term));
    }
    return terms;
  }

  private Term term(TermContext term) {
    Position at = file.at(term.start);
    if (term instanceof LeafContext leaf) {
      return switch (leaf.value.getType()) {
        case DatalogLexer.NAME -> new Variable(leaf.value.getText(), at);
        case DatalogLexer.NUMBER -> numeral("", leaf.value.getText(), at);
        case DatalogLexer.STRING -> new Text(file.unquote(leaf.value), at);
        default -> new Wildcard(at);
      };
    } else if (term instanceof ParenthesisedContext inner) {
      return term(inner.term());
    } else if (term instanceof CastContext cast) {
      return new Cast(term(cast.term()), cast.NAME().getText(), at);
    } else if (term instanceof AggregateContext aggregate) {
      return aggregate(aggregate, at);
    } else if (term instanceof UnaryContext minus && minus.op.getText().equals("-")) {
      return minus.term() instanceof LeafContext leaf && leaf.NUMBER() != null
          ? numeral("-", leaf.getText(), at)
          : new Call(Functor.SUBTRACT, List.of(new Numeral(0, at), term(minus.term())), at);
    }
    Token operator = term instanceof BinaryContext binary ? binary.op : term.start;
    Functor functor = Functor.spelled(operator.getText());
    List<Term> operands = terms(term.getRuleContexts(TermContext.class));
    if (!functor.accepts(operands.size())) {
      throw at.error("wrong number of arguments for " + functor.spelling());
    }
    return new Call(functor, operands, at);
  }

  private Term aggregate(AggregateContext aggregate, Position at) {
    String name = aggregate.op.getText();
    Aggregator aggregator = Aggregator.valueOf(name.toUpperCase(Locale.ROOT));
    boolean counts = aggregator == Aggregator.COUNT;
    if (counts != (aggregate.term() == null)) {
      throw at.error(name + (counts ? " takes no" : " needs an") + " expression before the colon");
    }
    Alternatives body =
        aggregate.atom() == null
            ? disjunction(aggregate.disjunction())
            : Alternatives.of(atom(aggregate.atom()));
    if (body.bodies().size() != 1) {
      throw at.error("an aggregate cannot hold a disjunction; give that a relation of its own");
    }
    Term target = counts ? new Numeral(1, at) : term(aggregate.term());
    return new Aggregate(aggregator, target, body.bodies().get(0), at);
  }

  private static Term numeral(String sign, String digits, Position at) {
    if (digits.contains(".")) {
      throw at.unsupported("IP addresses as numbers");
    }
    int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0b") ? 2 : 10;
    try {
      return new Numeral(Long.parseLong(sign + digits.substring(radix == 10 ? 0 : 2), radix), at);
    } catch (NumberFormatException e) {
      throw at.error("this number does not fit in 64 bits with a sign");
    }
  }
}
