package offspan.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A process from which we descend.
 *
 * @param command the path of its executable
 * @param environment the one that it was started with
 */
record Ancestor(
    long pid, String command, List<String> arguments, Supplier<Map<String, String>> environment) {
  /** This process itself, and then its ancestors from the nearest. */
  static List<Ancestor> ofThisProcess() {
    List<Ancestor> ancestors = new ArrayList<>();
    for (Optional<ProcessHandle> process = Optional.of(ProcessHandle.current());
        process.isPresent();
        process = process.get().parent()) {
      long pid = process.get().pid();
      ProcessHandle.Info info = process.get().info();
      List<String> arguments = List.of(info.arguments().orElse(new String[0]));
      ancestors.add(
          new Ancestor(pid, info.command().orElse(""), arguments, () -> environment(pid)));
    }
    return ancestors;
  }

  /** Whether this is a shell that was given neither a script nor a command. */
  boolean isInteractiveShell() {
    if (!command.matches(".*/(ba|da|z|k|mk|t?c|fi)?sh")) {
      return false;
    }
    for (int at = 0; at < arguments.size(); at++) {
      if (List.of("--rcfile", "--init-file").contains(arguments.get(at))) {
        at++;
      } else if (!arguments.get(at).startsWith("-")) {
        return false;
      }
    }
    return true;
  }

  /** MPICH's launcher names no job, but all its proxies are told the same address to report to. */
  Optional<String> hydraAddress() {
    return command.endsWith("hydra_pmi_proxy")
        ? arguments.stream().dropWhile(word -> !word.equals("--control-port")).skip(1).findFirst()
        : Optional.empty();
  }

  private static Map<String, String> environment(long pid) {
    Map<String, String> variables = new HashMap<>();
    try {
      String all = new String(Files.readAllBytes(Path.of("/proc/" + pid + "/environ")), UTF_8);
      for (String entry : all.split("\0", -1)) {
        String[] parts = entry.split("=", 2);
        variables.putIfAbsent(parts[0], parts[parts.length - 1]);
      }
      return variables;
    } catch (IOException e) {
      // It has ended, or belongs to another user.
      return Map.of();
    }
  }
}
