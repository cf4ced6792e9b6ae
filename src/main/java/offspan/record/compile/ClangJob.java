package offspan.record.compile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One command of those that clang's driver would run. Asking the driver for them leaves to it all
 * that a command line can mean: languages, the names of outputs, dependency files.
 */
record ClangJob(List<String> command) {
  private static final Pattern LINE = Pattern.compile("(?ms)^(?: \"(?:[^\"\\\\]++|\\\\.)*+\")++$");

  private static final Set<String> ACTIONS =
      Set.of("-emit-obj", "-S", "-emit-llvm", "-emit-llvm-bc");

  /** The commands in what {@code clang -###} prints. */
  static List<ClangJob> listedIn(String plan) {
    return LINE.matcher(plan)
        .results()
        .map(line -> new ClangJob(ResponseFiles.words(line.group())))
        .toList();
  }

  /** Whether this takes one input through LLVM's passes, the sanitizer among them. */
  boolean instruments() {
    return command.contains("-cc1")
        && command.stream().anyMatch(ACTIONS::contains)
        && !command.contains("-disable-llvm-passes")
        && command.lastIndexOf("-x") == command.size() - 3
        && command.contains("-o");
  }

  boolean optimises() {
    return command.stream().anyMatch(option -> option.matches("-O([1-9sgz]|fast)?"));
  }

  String input() {
    return command.get(command.size() - 1);
  }

  String output() {
    return command.get(command.lastIndexOf("-o") + 1);
  }

  /** The same job, but ending in textual IR whose values keep their names. */
  ClangJob writing(Path ir) {
    List<String> changed = new ArrayList<>(command);
    changed.set(changed.lastIndexOf("-o") + 1, ir.toString());
    changed.replaceAll(option -> ACTIONS.contains(option) ? "-emit-llvm" : option);
    changed.removeAll(List.of("-discard-value-names", "-emit-llvm-uselists"));
    return new ClangJob(changed);
  }

  /** The same job, but starting from IR. It verifies that, since we have edited it. */
  ClangJob reading(Path ir) {
    List<String> changed = new ArrayList<>(command.subList(0, command.size() - 2));
    changed.removeAll(List.of("-discard-value-names", "-disable-llvm-verifier", "-v"));
    changed.addAll(List.of("ir", ir.toString()));
    return new ClangJob(changed);
  }

  ClangJob with(List<String> options) {
    List<String> changed = new ArrayList<>(command);
    changed.addAll(changed.indexOf("-cc1") + 1, options);
    return new ClangJob(changed);
  }

  ProcessBuilder process() {
    return new ProcessBuilder(command);
  }
}
