package offspan.oracle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rule or a fact, and where it stands in a rule file. */
record Clause(String file, int start, String text) {
  private static final Pattern INCLUDE = Pattern.compile("(?m)^[.#]include \"(.+)\"");

  /** From a head at the left margin to a full stop that ends a line which is not a comment. */
  private static final Pattern CLAUSE =
      Pattern.compile("(?m)^(?=\\w)(?:.*\\n)*?(?!\\h*//).*\\.(?=\\h*(?://.*)?$)");

  /** The clauses of a model and of all that it includes. */
  static List<Clause> of(Path model) throws IOException {
    List<String> files = new ArrayList<>(List.of(model.getFileName().toString()));
    List<Clause> clauses = new ArrayList<>();
    for (int next = 0; next < files.size(); next++) {
      String file = files.get(next);
      String text = Files.readString(model.resolveSibling(file));
      for (Matcher include = INCLUDE.matcher(text); include.find(); ) {
        String included = Path.of(file).resolveSibling(include.group(1)).normalize().toString();
        if (!files.contains(included)) {
          files.add(included);
        }
      }
      CLAUSE
          .matcher(text)
          .results()
          .forEach(m -> clauses.add(new Clause(file, m.start(), m.group())));
    }
    return clauses;
  }

  void deleteFrom(Path folder) throws IOException {
    replaceIn(folder, "");
  }

  void replaceIn(Path folder, String replacement) throws IOException {
    Path rules = folder.resolve(file);
    String whole = Files.readString(rules);
    Files.writeString(
        rules, whole.substring(0, start) + replacement + whole.substring(start + text.length()));
  }

  @Override
  public String toString() {
    return file + ": " + text.replaceAll("\\s+", " ");
  }
}
