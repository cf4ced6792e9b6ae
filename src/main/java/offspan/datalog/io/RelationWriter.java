package offspan.datalog.io;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.StringJoiner;
import offspan.base.io.WholeFile;
import offspan.datalog.ColumnType;
import offspan.datalog.Evaluation;
import offspan.datalog.Relation;
import offspan.datalog.syntax.SyntaxTree.Directive;

/** Obeys one {@code .output} or {@code .printsize}. Rows are written in ascending order. */
public final class RelationWriter {
  private static final String RULE = "===============\n";

  private final Relation relation;
  private final TextFormat format;

  public RelationWriter(Directive directive, Relation relation) {
    this.relation = relation;
    this.format = new TextFormat(directive);
  }

  /** Writes the relation into {@code folder}, or to {@code out} if that is {@code -}. */
  public void write(Connection db, Evaluation results, Path folder, PrintWriter out)
      throws SQLException {
    String table = results.table(relation.name());
    String query =
        format.sizeOnly() ? "SELECT count(*) FROM " + table : "FROM " + table + " ORDER BY ALL";
    boolean dash = folder.toString().equals("-");
    try (Statement statement = db.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      if (format.sizeOnly()) {
        rows.next();
        out.print(relation.name() + "\t" + rows.getLong(1) + "\n");
      } else if (dash || format.toStandardOutput()) {
        out.print("---------------\n" + relation.name() + "\n");
        out.print((dash || format.headers() ? header() : "") + RULE);
        while (rows.next()) {
          out.print(line(rows));
        }
        out.print(RULE);
      } else {
        WholeFile.writeText(format.file(folder), file -> writeFile(rows, file));
      }
    }
  }

  private void writeFile(ResultSet rows, Writer file) throws IOException {
    if (format.headers()) {
      file.write(header());
    }
    try {
      while (rows.next()) {
        file.write(line(rows));
      }
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private String header() {
    return String.join(
            format.delimiter(), relation.columns().stream().map(Relation.Column::name).toList())
        + "\n";
  }

  private String line(ResultSet row) throws SQLException {
    StringJoiner line = new StringJoiner(format.delimiter(), "", "\n").setEmptyValue("()\n");
    for (int i = 1; i <= relation.columns().size(); i++) {
      if (relation.columns().get(i - 1).type() == ColumnType.NUMBER) {
        line.add(Long.toString(row.getLong(i)));
      } else {
        String symbol = row.getString(i);
        line.add(format.quoted() ? '"' + symbol.replace("\"", "\"\"") + '"' : symbol);
      }
    }
    return line.toString();
  }
}
