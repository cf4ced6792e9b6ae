package offspan.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import offspan.base.io.Scratch;
import offspan.base.io.TextInput;
import offspan.datalog.Relation;
import offspan.report.rows.RowsFormat;
import offspan.store.Database;
import offspan.store.JobFile;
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

  private static final Pattern CALLS_RULES = Pattern.compile("(?i)\\bconcurrent\\s*\\(");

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

  @Option(names = "--rank", paramLabel = "N", description = InputOptions.RANK)
  private @Nullable Integer rank;

  @Override
  public Integer call() throws IOException {
    List<Relation> own = rules.ownRelations();
    Input opened = inputOptions.at(input);
    boolean needsOneProcess =
        !own.isEmpty() || (query != null && CALLS_RULES.matcher(query).find());
    boolean oneProcess = !opened.isJob() || rank != null || needsOneProcess;
    rules.warnOfText();
    try (Scratch scratch = Scratch.create();
        Database database = oneProcess ? opened.openOne(rank) : openJob(opened, scratch)) {
      RelationTables relations = new RelationTables(database, rules, command, oneProcess);
      if (oneProcess) {
        relations.open(needsAnalysis() || !own.isEmpty(), own);
      }
      SqlSession session =
          new SqlSession(database, own, relations, format, command.commandLine().getOut());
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

  private Database openJob(Input job, Scratch scratch) {
    if (Database.recognises(input) && !(needsAnalysis() && rules.anyGiven(command))) {
      Database stored = JobFile.open(input);
      Diagnostics.warn(command, stored.warnings().stream().distinct().toList());
      return stored;
    }
    Path file = scratch.resolve("job.duckdb");
    Jobs.ingest(
        job,
        file,
        database -> needsAnalysis() ? rules.analyse(database, false) : database.warnings(),
        command);
    return JobFile.open(file);
  }

  /** A single query does without the analysis, unless it asks for its results. */
  private boolean needsAnalysis() {
    return query == null || NEEDS_RULES.matcher(query).find();
  }
}
