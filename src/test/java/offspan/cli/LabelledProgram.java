package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.base.io.TextInput;
import offspan.base.text.ShellWords;

/** A program whose name says whether it races, and whose comments say on which lines. */
record LabelledProgram(Path file) {
  private static final Path ROOT = Path.of("src/test/resources/programs");
  private static final Pattern NAME = Pattern.compile(".*-(yes|no)\\.(c|cpp|f90)");
  private static final Pattern MARK = Pattern.compile("(?://|!) race: ([\\w -]+)");

  private static final Pattern OWN_PROCESS =
      Pattern.compile(
          "pthread_create|thrd_create|std::(j?thread|async)|(?m)^(//|!) (options|prints):");

  static LabelledProgram named(String name) {
    return new LabelledProgram(ROOT.resolve(name));
  }

  /** The programs in C and C++ under some folders. */
  static List<LabelledProgram> inC(String... folders) {
    return under(folders).filter(program -> !program.isFortran()).toList();
  }

  static List<LabelledProgram> inFortran(String... folders) {
    return under(folders).filter(LabelledProgram::isFortran).toList();
  }

  private static Stream<LabelledProgram> under(String... folders) {
    try (Stream<Path> files = Files.walk(ROOT)) {
      return files
          .filter(file -> NAME.matcher(file.toString()).matches())
          .filter(file -> Stream.of(folders).map(ROOT::resolve).anyMatch(file::startsWith))
          .sorted()
          .map(LabelledProgram::new)
          .toList()
          .stream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isFortran() {
    return file.toString().endsWith(".f90");
  }

  /**
   * Whether it starts threads, which could outlive it, or has a command line or output of its own.
   */
  boolean needsOwnProcess() {
    return OWN_PROCESS.matcher(TextInput.readAll(file)).find();
  }

  /** The compiler's flags among its options. */
  List<String> flags() {
    return options().stream()
        .filter(option -> option.startsWith("--cflags="))
        .flatMap(option -> Stream.of(option.substring("--cflags=".length()).split(" ")))
        .toList();
  }

  /** Further arguments of {@code run}, in which $HERE is the program's folder. */
  private List<String> options() {
    return ShellWords.split(
        comment("options").replace("$HERE", file.getParent().toString()), "options");
  }

  private String comment(String key) {
    Matcher comment =
        Pattern.compile("(?m)^(?://|!) " + key + ": (.*)").matcher(TextInput.readAll(file));
    return comment.find() ? comment.group(1) : "";
  }

  boolean racy() {
    return file.getFileName().toString().contains("-yes.");
  }

  Cli run(Object... options) {
    List<Object> command = new ArrayList<>(List.of("run", file, "--threads=4", "--timeout=30"));
    command.add("--format=json");
    command.addAll(List.of(options));
    command.addAll(options());
    if (comment("prints").isEmpty()) {
      return Cli.run(command.toArray());
    }
    // Only a process of its own shows what the program prints.
    Cli result = Launcher.bash(Path.of("."), "offspan \"$@\"", command.toArray());
    if (result.status() != ExitStatus.FAILED) {
      assertThat(result.err().lines().map(String::strip)).contains(comment("prints"));
    }
    return result;
  }

  void assertVerdict(Cli result) {
    assertThat(result.status()).as(result.out() + result.err()).isEqualTo(racy() ? 1 : 0);
  }

  /** Each marked race is reported, and nothing else. */
  void assertLines(Cli result) throws IOException {
    assertLines(result.racingLines());
  }

  void assertLines(List<String> racingLines) throws IOException {
    Collection<Set<Integer>> marked = marks().values();
    List<Set<Integer>> reported =
        racingLines.stream()
            .map(
                pair ->
                    Stream.of(pair.split("-")).map(Integer::valueOf).collect(Collectors.toSet()))
            .toList();
    assertThat(reported)
        .allMatch(pair -> marked.stream().anyMatch(lines -> lines.containsAll(pair)));
    assertThat(marked)
        .allMatch(
            lines ->
                reported.stream()
                    .anyMatch(
                        pair ->
                            lines.containsAll(pair) && pair.size() >= Math.min(2, lines.size())));
  }

  private Map<String, Set<Integer>> marks() throws IOException {
    Map<String, Set<Integer>> marks = new HashMap<>();
    List<String> lines = Files.readAllLines(file);
    for (int index = 0; index < lines.size(); index++) {
      Matcher mark = MARK.matcher(lines.get(index));
      for (String name : mark.find() ? mark.group(1).strip().split(" +") : new String[0]) {
        marks.computeIfAbsent(name, unused -> new HashSet<>()).add(index + 1);
      }
    }
    return marks;
  }

  @Override
  public String toString() {
    return ROOT.relativize(file).toString();
  }
}
