package offspan.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import offspan.TextInput;
import offspan.analysis.ConcurrentFunction;
import offspan.analysis.OwnRelations;
import offspan.datalog.Relation;
import offspan.report.RowsFormat;
import offspan.store.Database;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "sql",
    description = "Query a run in SQL: once, at a prompt, or with statements from standard input.")
final class SqlCommand implements Callable<Integer> {
  private static final Pattern NEEDS_RULES =
      Pattern.compile("(?i)races|findings|handoffs|explanations|protections|concurrent");

  /** Set by bin/offspan if standard input and output are both a terminal. */
  private static final String INTERACTIVE = "offspan.interactive";

  @Spec private CommandSpec command;
  @Mixin private InputOptions inputOptions;
  @Mixin private RuleOptions rules;
  @Mixin MemoryOption memory;

  @Parameters(index = "0", paramLabel = "INPUT", description = InputOptions.DESCRIPTION)
  private Path input;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "QUERY",
      description = "A query in DuckDB's SQL.")
  private @Nullable String query;

  @Option(names = "--format", paramLabel = "table|csv|json", description = "Default: table.")
  private RowsFormat format = RowsFormat.TABLE;

  @Override
  public Integer call() throws IOException {
    List<Relation> own = rules.ownRelations();
    try (Database database = inputOptions.open(input)) {
      prepare(database, own);
      SqlSession session = new SqlSession(database, own, format, command.commandLine().getOut());
      if (query != null) {
        session.run(query);
      } else if (Boolean.getBoolean(INTERACTIVE)) {
        new SqlPrompt(session, command.commandLine().getErr()).converse();
      } else {
        session.run(TextInput.readAll(Path.of("/dev/stdin")));
      }
    }
    return ExitStatus.CLEAN;
  }

  /** A single query does without the analysis, unless it asks for its results. */
  private void prepare(Database database, List<Relation> own) {
    boolean analyse = query == null || !own.isEmpty() || NEEDS_RULES.matcher(query).find();
    Diagnostics.warn(
        command, analyse ? rules.analyse(database, !own.isEmpty()) : database.warnings());
    database.createViews();
    if (analyse) {
      ConcurrentFunction.define(database, rules.engine());
    }
    if (!own.isEmpty()) {
      OwnRelations.store(database, rules.engine(), own);
    }
  }
}
