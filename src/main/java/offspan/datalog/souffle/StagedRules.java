package offspan.datalog.souffle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.datalog.RuleFiles;
import offspan.datalog.syntax.ProgramText;

/**
 * Copies of a program's files under plain names, with their includes redirected to each other.
 * Soufflé cannot read from a jar, and hands paths to its preprocessor through a shell. The copies
 * keep their line numbers, and nothing in them is parsed beyond the directives named here.
 */
public final class StagedRules {
  private static final String MAIN = "offspan-main.dl";

  private static final Directive INCLUDE =
      new Directive("(?:\\.|#\\h*)include\\h*[\"<]([^\">\\n]+)[\">]");
  private static final Directive ONCE = new Directive("(?:\\.|#\\h*pragma\\h+)once\\b");
  private static final Directive MACRO =
      new Directive("#(?!\\h*(?:include|pragma\\h+once)\\b)|\\bRAM_DOMAIN_SIZE\\b");
  private static final Pattern COPY = Pattern.compile("(?:\\./)?offspan-rules-(\\d+)\\.dl");

  private final List<Path> includeFolders;
  private final List<Path> originals = new ArrayList<>();
  private final Map<Path, Integer> numbers = new HashMap<>();
  private final Map<Integer, String> texts = new HashMap<>();
  private final Set<Integer> includedInThemselves = new HashSet<>();
  private final String main;
  private final boolean preprocessed;

  public StagedRules(RuleFiles rules) {
    this.includeFolders = rules.includeFolders();
    StringBuilder includes = new StringBuilder();
    rules.files().forEach(file -> includes.append(include(file)).append('\n'));
    this.main = includes.toString();
    this.preprocessed = texts.values().stream().anyMatch(MACRO::occursIn);
    for (int number : includedInThemselves) {
      if (!preprocessed && !ONCE.occursIn(texts.getOrDefault(number, ""))) {
        throw new OffspanException(
            originals.get(number) + ": includes itself; start it with .once");
      }
    }
  }

  /**
   * Writes the copies into a folder, and returns the arguments that run them from there.
   *
   * @param edit is applied to each file's text
   * @param epilogue follows the last file
   */
  List<String> writeTo(Path folder, UnaryOperator<String> edit, String epilogue)
      throws IOException {
    for (Map.Entry<Integer, String> copy : texts.entrySet()) {
      Files.writeString(folder.resolve(name(copy.getKey())), dialect(edit.apply(copy.getValue())));
    }
    Files.writeString(folder.resolve(MAIN), dialect(main) + epilogue);
    return preprocessed ? List.of(MAIN) : List.of("--no-preprocessor", MAIN);
  }

  /** The text of every file of the program, with no trace of where the files lie. */
  public String text() {
    return main + new TreeMap<>(texts);
  }

  /** Whether some file sets this pragma, outside comments and strings. */
  public boolean sets(String pragma) {
    return occurs("\\.pragma\\s*\"" + Pattern.quote(pragma) + "\"");
  }

  /** Whether some file declares this relation as an input. */
  public boolean hasInput(String relation) {
    return occurs("\\.input\\s+" + Pattern.quote(relation) + "\\b");
  }

  /** Soufflé's diagnostics, naming the user's files in place of the copies. */
  String explain(String errors, Path folder) {
    return COPY.matcher(errors.replace(folder + "/", ""))
        .replaceAll(copy -> Matcher.quoteReplacement(original(copy)))
        .replaceAll("in file " + MAIN + " at line \\d+", "among the relations that Offspan reads");
  }

  private boolean occurs(String directive) {
    return texts.values().stream().anyMatch(new Directive(directive)::occursIn);
  }

  private String include(Path file) {
    Path identity;
    try {
      identity = file.toRealPath();
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
    Integer number = numbers.get(identity);
    if (number == null) {
      number = originals.size();
      numbers.put(identity, number);
      originals.add(file);
      String text = ONCE.replace(ProgramText.read(file), once -> ".once");
      texts.put(number, INCLUDE.replace(text, include -> redirect(file, include.group(2))));
    } else if (!texts.containsKey(number)) {
      includedInThemselves.add(number);
    }
    return ".include \"" + name(number) + "\"";
  }

  /** A missing file is left to Soufflé, since a conditional may skip it. */
  private String redirect(Path from, String name) {
    return locate(from, name).map(this::include).orElse(".include \"" + name + "\"");
  }

  private Optional<Path> locate(Path from, String name) {
    try {
      return Stream.concat(
              Stream.of(from.resolveSibling(name)),
              includeFolders.stream().map(folder -> folder.resolve(name)))
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Macros reach only the files that the preprocessor itself includes. */
  private String dialect(String text) {
    if (!preprocessed) {
      return text;
    }
    String guarded = ONCE.replace(text, once -> "#pragma once");
    return INCLUDE.replace(guarded, include -> "#" + include.group().substring(1));
  }

  private String original(MatchResult copy) {
    return originals.get(Integer.parseInt(copy.group(1))).toString();
  }

  private static String name(int number) {
    return "offspan-rules-" + number + ".dl";
  }
}
