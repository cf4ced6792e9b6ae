package offspan.datalog.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import offspan.datalog.syntax.Position;
import offspan.datalog.syntax.SyntaxTree.Action;
import offspan.datalog.syntax.SyntaxTree.Directive;

/** What the parameters of an {@code .input} or {@code .output} say about its file. */
public final class TextFormat {
  private final Directive directive;
  private final Map<String, String> parameters;

  /** Refuses the parameters that only Soufflé obeys. */
  public TextFormat(Directive directive) {
    this.directive = directive;
    this.parameters = directive.parameters();
    Position at = directive.relation().at();
    String io = parameters.getOrDefault("IO", "file");
    if (!io.equals("file")
        && (directive.action() == Action.INPUT || !(toStandardOutput() || sizeOnly()))) {
      throw at.unsupported("IO=" + io);
    }
    for (String parameter : List.of("compress", "name")) {
      if (parameters.containsKey(parameter)) {
        throw at.unsupported("the parameter " + parameter);
      }
    }
    if (delimiter().isEmpty() || (quoted() && delimiter().contains("\""))) {
      throw at.error("a delimiter cannot be empty, nor hold a quote under rfc4180");
    }
    if (!parameters.getOrDefault("columns", "0").matches("\\d{1,6}(:\\d{1,6})*")) {
      throw at.error("columns must be numbers with colons between them, such as \"2:0\"");
    }
    if (parameters.values().stream().anyMatch(value -> value.contains("\0"))) {
      throw at.error("a parameter cannot hold a zero byte");
    }
  }

  /** The file to read or write, given the folder from the command line. */
  public Path file(Path folder) {
    boolean input = directive.action() == Action.INPUT;
    String chosenFolder = parameters.get(input ? "fact-dir" : "output-dir");
    String usualName = directive.relation().text() + (input ? ".facts" : ".csv");
    return (chosenFolder == null ? folder : Path.of(chosenFolder))
        .resolve(parameters.getOrDefault("filename", usualName));
  }

  boolean toStandardOutput() {
    return "stdout".equals(parameters.get("IO"));
  }

  boolean sizeOnly() {
    return directive.action() == Action.PRINTSIZE || "stdoutprintsize".equals(parameters.get("IO"));
  }

  boolean quoted() {
    return "true".equals(parameters.get("rfc4180"));
  }

  boolean headers() {
    return "true".equals(parameters.get("headers"));
  }

  String delimiter() {
    return parameters.getOrDefault("delimiter", quoted() ? "," : "\t");
  }

  /** For each column of the relation, the field of a line that it is read from. */
  int[] fields(int arity) {
    String columns = parameters.get("columns");
    if (columns == null) {
      return IntStream.range(0, arity).toArray();
    }
    int[] fields = Arrays.stream(columns.split(":", -1)).mapToInt(Integer::parseInt).toArray();
    if (fields.length != arity) {
      throw directive.relation().at().error("columns must list " + arity + " fields");
    }
    return fields;
  }
}
