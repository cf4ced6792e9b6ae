package offspan.datalog;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs programs that are given as text, on the embedded engine. */
final class Programs {
  private Programs() {}

  static RuleFiles save(Path folder, String program) throws IOException {
    return new RuleFiles(List.of(Files.writeString(folder.resolve("p.dl"), program)), List.of());
  }

  /** Runs a program with its facts and outputs in {@code folder}, and returns what it prints. */
  static String run(Path folder, String program) throws IOException {
    StringWriter out = new StringWriter();
    new EmbeddedEngine(save(folder, program)).run(folder, folder, new PrintWriter(out));
    return out.toString();
  }

  /** The rows of an output, with blanks between the fields. */
  static List<String> rows(Path folder, String relation) throws IOException {
    return Files.readAllLines(folder.resolve(relation + ".csv")).stream()
        .map(row -> row.replace('\t', ' '))
        .toList();
  }
}
