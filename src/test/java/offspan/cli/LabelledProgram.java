package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** A program whose name says whether it races, and whose comments say on which lines. */
record LabelledProgram(Path file) {
  private static final Path ROOT = Path.of("src/test/resources/programs");
  private static final Pattern NAME = Pattern.compile(".*-(yes|no)\\.(c|cpp|f90)");
  private static final Pattern MARK = Pattern.compile("(?://|!) race: ([\\w -]+)");

  static Stream<LabelledProgram> under(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      return files
          .filter(file -> NAME.matcher(file.toString()).matches())
          .sorted()
          .map(LabelledProgram::new)
          .toList()
          .stream();
    }
  }

  boolean racy() {
    return file.getFileName().toString().contains("-yes.");
  }

  /** Of the compilers of one family, that for this program's language. */
  String compiler(String c, String cxx, String fortran) {
    return file.toString().endsWith(".c") ? c : file.toString().endsWith(".cpp") ? cxx : fortran;
  }

  Cli run(Object... options) {
    Stream<Object> command = Stream.of("run", file, "--threads=4", "--timeout=30", "--format=json");
    return Cli.run(Stream.concat(command, Stream.of(options)).toArray());
  }

  void assertVerdict(Cli result) {
    assertThat(result.status()).as(result.out() + result.err()).isEqualTo(racy() ? 1 : 0);
  }

  /** Each marked race is reported, and nothing else. */
  void assertLines(Cli result) throws IOException {
    Collection<Set<Integer>> marked = marks().values();
    List<Set<Integer>> reported =
        result.racingLines().stream()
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
