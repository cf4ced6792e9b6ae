package offspan.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import offspan.DuckDb;
import offspan.OffspanException;
import offspan.report.RowsFormat;
import offspan.store.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "sql", description = "Query a run in SQL.")
final class SqlCommand implements Callable<Integer> {
  private static final Pattern NEEDS_FINDINGS = Pattern.compile("(?i)races|findings|handoffs");

  @Spec private CommandSpec command;
  @Mixin private InputOptions inputOptions;
  @Mixin private RuleOptions rules;
  @Mixin MemoryOption memory;

  @Parameters(index = "0", paramLabel = "INPUT", description = InputOptions.DESCRIPTION)
  private Path input;

  @Parameters(index = "1", paramLabel = "QUERY", description = "A query in DuckDB's SQL.")
  private String query;

  @Option(names = "--format", paramLabel = "table|csv|json", description = "Default: table.")
  private RowsFormat format = RowsFormat.TABLE;

  @Override
  public Integer call() throws IOException {
    try (Database database = inputOptions.open(input)) {
      boolean analyse = NEEDS_FINDINGS.matcher(query).find();
      Diagnostics.warn(command, analyse ? rules.analyse(database, false) : database.warnings());
      database.createViews();
      try (Statement statement = database.connection().createStatement()) {
        if (statement.execute(query)) {
          try (ResultSet rows = statement.getResultSet()) {
            format.write(rows, command.commandLine().getOut());
          }
        }
      } catch (SQLException e) {
        SQLException reason = DuckDb.reason(database.connection(), query, e);
        throw new OffspanException("the query failed: " + reason.getMessage(), reason);
      }
    }
    return ExitStatus.CLEAN;
  }
}
