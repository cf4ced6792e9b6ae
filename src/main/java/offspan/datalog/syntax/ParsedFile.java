package offspan.datalog.syntax;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import offspan.base.OffspanException;
import offspan.datalog.grammar.DatalogLexer;
import offspan.datalog.grammar.DatalogParser;
import offspan.datalog.grammar.DatalogParser.ItemContext;
import offspan.datalog.grammar.DatalogParser.ProgramContext;
import offspan.datalog.grammar.DatalogParser.TypeDeclarationContext;
import offspan.datalog.syntax.SyntaxTree.Name;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** One file, as ANTLR parses it. */
final class ParsedFile {
  private final Path file;
  private final String text;
  private final CommonTokenStream tokens;

  ParsedFile(Path file) {
    this.file = file;
    this.text = ProgramText.read(file);
    this.tokens = new CommonTokenStream(new DatalogLexer(CharStreams.fromString(text)));
    tokens.fill();
    for (Token token : tokens.getTokens()) {
      switch (token.getType()) {
        case DatalogLexer.FOREIGN -> throw at(token).unsupported(feature(token.getText().strip()));
        case DatalogLexer.FLOAT -> throw at(token).unsupported("the type float");
        case DatalogLexer.UNSIGNED -> throw at(token).unsupported("the type unsigned");
        default -> {}
      }
    }
  }

  /** Parses with the quick SLL prediction, and with full LL only before reporting an error. */
  List<ItemContext> items() {
    try {
      return parse(PredictionMode.SLL);
    } catch (ParseCancellationException quickFailure) {
      try {
        return parse(PredictionMode.LL);
      } catch (ParseCancellationException failure) {
        throw syntaxError((RecognitionException) Objects.requireNonNull(failure.getCause()));
      }
    }
  }

  Position at(Token token) {
    return new Position(file, text, token.getStartIndex());
  }

  Name name(Token token) {
    return new Name(token.getText(), at(token));
  }

  /** The {@code ///} comment before a token, on one line. */
  String docBefore(Token token) {
    StringJoiner doc = new StringJoiner(" ");
    List<Token> comments = tokens.getHiddenTokensToLeft(token.getTokenIndex());
    for (Token comment : comments == null ? List.<Token>of() : comments) {
      String line = comment.getText().substring("///".length()).strip();
      if (!line.isEmpty() && !line.startsWith("/")) {
        doc.add(line);
      }
    }
    return doc.toString();
  }

  /** The value of a string literal. */
  String unquote(Token string) {
    String quoted = string.getText();
    StringBuilder value = new StringBuilder();
    int index = 1;
    while (index < quoted.length() - 1) {
      char next = quoted.charAt(index++);
      if (next == '\\') {
        char letter = quoted.charAt(index++);
        int escape = "\"'\\abfnrtv".indexOf(letter);
        if (escape < 0) {
          throw at(string).error("unknown escape \\" + letter + "; write a backslash as \\\\");
        }
        next = "\"'\\\007\b\f\n\r\t\013".charAt(escape);
      }
      value.append(next);
    }
    return value.toString();
  }

  private List<ItemContext> parse(PredictionMode mode) {
    tokens.seek(0);
    DatalogParser parser = new DatalogParser(tokens);
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(mode);
    return parser.program().item();
  }

  private OffspanException syntaxError(RecognitionException failure) {
    for (var rule = failure.getCtx(); rule != null; rule = rule.getParent()) {
      if (rule instanceof ProgramContext program && !program.item().isEmpty()) {
        TypeDeclarationContext last = program.item(program.item().size() - 1).typeDeclaration();
        if (last != null && last.branch != null) {
          return at(last.branch).unsupported("algebraic data types");
        }
      }
    }
    Token found = failure.getOffendingToken();
    Token before = tokens.get(Math.max(0, found.getTokenIndex() - 1));
    if (found.getText().equals("(") && before.getType() == DatalogLexer.NAME) {
      return at(before).error("syntax error: " + before.getText() + " is not a built-in functor");
    }
    if (found.getType() == Token.EOF) {
      String content = text.stripTrailing();
      return new Position(file, text, content.codePointCount(0, content.length()))
          .error("syntax error: unexpected end of file" + expectation(failure));
    }
    String problem =
        switch (found.getText()) {
          case "\"" -> "this string is not closed";
          case "/*" -> "this comment is not closed";
          default -> "unexpected '" + found.getText().strip() + "'" + expectation(failure);
        };
    return at(found).error("syntax error: " + problem);
  }

  private static String expectation(RecognitionException failure) {
    if (!(failure instanceof InputMismatchException) || failure.getExpectedTokens().size() != 1) {
      return "";
    }
    int type = failure.getExpectedTokens().getMinElement();
    String shown = DatalogParser.VOCABULARY.getDisplayName(type);
    return type == Token.EOF
        ? ", expected a rule or a directive"
        : ", expected " + (shown.startsWith("'") ? "" : "a ") + shown.toLowerCase(Locale.ROOT);
  }

  private static String feature(String token) {
    return switch (token) {
      case ".comp", ".init", ".override" -> "components (" + token + ")";
      case ".functor", "@" -> "user-defined functors and annotations (" + token + ")";
      case "[", "nil" -> "records";
      case "$" -> "algebraic data types and counters ($)";
      case "eqrel" -> "equivalence relations (eqrel)";
      case "mean" -> "the aggregate mean";
      case "ord", "autoinc", "to_float", "to_unsigned" -> "the functor " + token;
      default -> token.startsWith("#") ? "the preprocessor directive " + token : token;
    };
  }
}
