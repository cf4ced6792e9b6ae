package offspan.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import offspan.analysis.rules.ConcurrentFunction;
import offspan.base.OffspanException;
import offspan.store.Catalog;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Reads statements from a terminal, with history, completion and editing over several lines. */
final class SqlPrompt {
  private static final List<String> KEYWORDS =
      List.of(
          "SELECT",
          "DISTINCT",
          "FROM",
          "JOIN",
          "USING",
          "WHERE",
          "GROUP",
          "HAVING",
          "ORDER",
          "LIMIT",
          "DESCRIBE");

  /** Cuts a line into names, and asks for more while a statement is open. */
  private static final class SqlParser extends DefaultParser {
    SqlParser() {
      setEscapeChars(new char[0]);
      setQuoteChars(new char[0]);
    }

    @Override
    public ParsedLine parse(String line, int cursor, Parser.ParseContext context) {
      if (context == Parser.ParseContext.ACCEPT_LINE && !SqlScript.of(line).finished()) {
        throw new EOFError(-1, -1, "the statement needs a semicolon");
      }
      return super.parse(line, cursor, context);
    }

    @Override
    public boolean isDelimiterChar(CharSequence text, int position) {
      char c = text.charAt(position);
      return !Character.isLetterOrDigit(c) && c != '_' && (c != '.' || position > 0);
    }
  }

  private final SqlSession session;
  private final PrintWriter err;

  SqlPrompt(SqlSession session, PrintWriter err) {
    this.session = session;
    this.err = err;
  }

  void converse() throws IOException {
    try (Terminal terminal = TerminalBuilder.builder().system(true).dumb(true).build()) {
      terminal.handle(Terminal.Signal.INT, signal -> session.cancel());
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .parser(new SqlParser())
              .completer((unused, line, candidates) -> candidates.addAll(completions(line)))
              .variable(LineReader.HISTORY_FILE, historyFile())
              .variable(LineReader.SECONDARY_PROMPT_PATTERN, "     ... ")
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .option(LineReader.Option.CASE_INSENSITIVE, true)
              .build();
      terminal.writer().println("Type .tables to see what there is, or .help.");
      for (boolean more = true; more; ) {
        more = exchange(reader);
      }
    }
  }

  /** Returns whether to go on. */
  private boolean exchange(LineReader reader) throws IOException {
    try {
      return session.run(reader.readLine("offspan> "));
    } catch (OffspanException e) {
      Diagnostics.fail(err, String.valueOf(e.getMessage()));
      err.flush();
      return true;
    } catch (UserInterruptException e) {
      return true;
    } catch (EndOfFileException e) {
      return false;
    }
  }

  /** The columns on offer are those of the tables that the statement names, if it names any. */
  private List<Candidate> completions(ParsedLine line) {
    Set<String> names = new TreeSet<>(line.wordIndex() == 0 ? SqlSession.COMMANDS : List.of());
    List<Catalog.Entry> named =
        session.entries().stream().filter(entry -> line.words().contains(entry.name())).toList();
    String previous = line.wordIndex() == 0 ? "" : line.words().get(line.wordIndex() - 1);
    session.entries().forEach(entry -> names.add(entry.name()));
    if (!previous.matches("(?i)from|join|describe|\\.schema")) {
      (named.isEmpty() ? session.entries() : named)
          .forEach(entry -> names.addAll(entry.columns().keySet()));
      names.add(ConcurrentFunction.NAME);
      names.addAll(KEYWORDS);
    }
    return names.stream().map(Candidate::new).toList();
  }

  /** Where the XDG base directory specification puts it, or null if that cannot be written. */
  private static @Nullable Path historyFile() {
    String chosen = System.getenv().getOrDefault("XDG_STATE_HOME", "");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    Path folder =
        (chosen.startsWith("/") ? Path.of(chosen) : Path.of(home, ".local", "state"))
            .resolve("offspan");
    try {
      return Files.isWritable(Files.createDirectories(folder))
          ? folder.resolve("sql-history")
          : null;
    } catch (IOException e) {
      return null;
    }
  }
}
