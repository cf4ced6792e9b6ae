package offspan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * One JVM that runs the commands of many shell scripts, which spares each the start of its own. It
 * stays in one folder and one environment. Requests and exit statuses go through named pipes.
 */
final class Resident implements AutoCloseable {
  /** Defines {@code offspan} in a script. Only the launcher can record. */
  private static final String CLIENT =
      """
      offspan() {
        [[ $1 != record ]] || { command offspan "$@"; return; }
        : >"$RESIDENT/out" 2>"$RESIDENT/err"
        printf '%s\\0' "$@" >"$RESIDENT/request"
        local status=$(timeout 100 cat "$RESIDENT/status")
        cat "$RESIDENT/out"; cat "$RESIDENT/err" >&2
        return "$status"
      }
      """;

  private final Path folder;
  private final Path pipes;
  private final Process server;

  Resident(Path folder, Path pipes) throws IOException {
    this.folder = folder;
    this.pipes = pipes;
    Launcher.bash(pipes, "mkfifo request status");
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Resident.class.getName(),
            pipes.toString());
    command.environment().keySet().removeIf(name -> name.matches("(OMP|KMP)_.*"));
    command.environment().put("OMP_NUM_THREADS", "4");
    server =
        command
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.appendTo(pipes.resolve("out").toFile()))
            .redirectError(ProcessBuilder.Redirect.appendTo(pipes.resolve("err").toFile()))
            .start();
  }

  Cli bash(String script) {
    return Launcher.bash(folder, "RESIDENT=$1\n" + CLIENT + script, pipes);
  }

  @Override
  public void close() {
    server.destroy();
  }

  public static void main(String[] arguments) throws IOException {
    while (true) {
      String request = new String(Files.readAllBytes(Path.of(arguments[0], "request")), UTF_8);
      List<String> words = List.of(request.split("\0", -1));
      int status =
          Main.run(
              new PrintWriter(System.out, false, UTF_8),
              new PrintWriter(System.err, false, UTF_8),
              words.subList(0, words.size() - 1).toArray(String[]::new));
      Files.writeString(Path.of(arguments[0], "status"), Integer.toString(status));
    }
  }
}
