package offspan.base.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import offspan.base.ExitHook;
import offspan.base.OffspanException;
import offspan.base.io.Folders;
import offspan.base.io.Scratch;

/** Runs other programs, never through a shell, and leaves none behind when we are interrupted. */
public final class Subprocess {
  /** How a program ended. A status above 128 stands for death by signal {@code status - 128}. */
  public record Result(int status, String output, String errors) {}

  private Subprocess() {}

  /** The executable that a shell would run for this name or path. */
  public static Optional<Path> find(String name) {
    if (name.contains("/")) {
      return Optional.of(Path.of(name).toAbsolutePath()).filter(Subprocess::isExecutable);
    }
    return searchPath().stream()
        .map(folder -> folder.resolve(name))
        .filter(Subprocess::isExecutable)
        .findFirst();
  }

  /** The best of a tool's names on {@code PATH}. */
  public static Optional<Path> findTool(String name) {
    return find(name).or(() -> findAll(name).stream().findFirst());
  }

  /**
   * A tool under each of its names. The plain one is the user's default. Those that end in a
   * release follow, newest first, and then that of conda's compilers, which starts with a target.
   */
  public static List<Path> findAll(String name) {
    Stream<String> versioned =
        searchPath().stream()
            .flatMap(folder -> Folders.numbered(folder, name + "-").stream())
            .sorted(Comparator.comparing(Folders::number).reversed())
            .map(Path::toString);
    String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
    return Stream.of(Stream.of(name), versioned, Stream.of(processor + "-conda-linux-gnu-" + name))
        .flatMap(names -> names)
        .flatMap(program -> find(program).stream())
        .toList();
  }

  /** The folders of {@code PATH}. */
  public static List<Path> searchPath() {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Arrays.stream(path.split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder).toAbsolutePath())
        .toList();
  }

  /** Runs a program on the given standard input, and collects what it prints. */
  public static Result capture(ProcessBuilder command, String input) {
    try (Scratch scratch = Scratch.create()) {
      Path output = scratch.resolve("output");
      Path errors = scratch.resolve("errors");
      try {
        command.redirectInput(Files.writeString(scratch.resolve("input"), input).toFile());
        int status = run(command.redirectOutput(output.toFile()).redirectError(errors.toFile()));
        return new Result(status, leniently(output), leniently(errors));
      } catch (IOException e) {
        throw OffspanException.io("use this temporary folder", scratch.path(), e);
      }
    }
  }

  /** Runs a program with the redirections that it has, and returns its exit status. */
  public static int run(ProcessBuilder command) {
    Process process;
    try {
      process = command.start();
    } catch (IOException e) {
      throw OffspanException.io("run", Path.of(command.command().get(0)), e);
    }
    ExitHook hook = ExitHook.register(() -> kill(process));
    try (hook) {
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OffspanException("interrupted while waiting for " + command.command().get(0), e);
    }
  }

  private static void kill(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static String leniently(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  private static boolean isExecutable(Path file) {
    return Files.isRegularFile(file) && Files.isExecutable(file);
  }
}
