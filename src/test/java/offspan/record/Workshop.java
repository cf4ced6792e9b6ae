package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import offspan.base.process.Subprocess;

/**
 * A folder in which shell commands find {@code offspan-cc} and its kin, backed by these classes.
 */
final class Workshop {
  final Map<String, String> environment = new HashMap<>();
  private final Path folder;

  Workshop(Path folder) throws IOException {
    this.folder = folder;
    Path bin = Files.createDirectory(folder.resolve("bin"));
    try (DirectoryStream<Path> wrappers = Files.newDirectoryStream(Path.of("bin"), "offspan-*")) {
      for (Path wrapper : wrappers) {
        script(wrapper.getFileName().toString(), Files.readString(wrapper));
      }
    }
    script(
        "offspan",
        "#!/bin/sh\nexec \"$JAVA\" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 offspan.cli.Main \"$@\"");
    environment.put("JAVA", System.getProperty("java.home") + "/bin/java");
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    environment.put("PATH", bin + ":" + System.getenv("PATH"));
  }

  /** Puts a script on the path. */
  void script(String name, String text) throws IOException {
    Path script = Files.writeString(folder.resolve("bin").resolve(name), text);
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
  }

  Subprocess.Result attempt(String command) {
    ProcessBuilder shell = new ProcessBuilder("/bin/sh", "-ec", command).directory(folder.toFile());
    shell.environment().putAll(environment);
    return Subprocess.capture(shell, "");
  }

  /** The output of a command that must succeed. */
  String run(String command) {
    Subprocess.Result result = attempt(command);
    assertThat(result.status()).as(result.output() + result.errors()).isZero();
    assertThat(result.errors()).doesNotContain("warning");
    return result.output();
  }
}
