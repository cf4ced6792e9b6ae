package offspan.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.base.process.Subprocess;

/**
 * Runs bin/offspan on the classes under test. Unless the jar holds those, which starts faster, that
 * is from a home in which it finds nothing to build.
 */
final class Launcher {
  private static final Path BIN = install();

  private Launcher() {}

  /** Runs a bash script in a folder, with offspan on its PATH and no OpenMP settings. */
  static Cli bash(Path folder, String script, Object... arguments) {
    ProcessBuilder command = new ProcessBuilder("bash", "-c", script, "bash");
    Arrays.stream(arguments).map(String::valueOf).forEach(command.command()::add);
    command.environment().keySet().removeIf(name -> name.matches("(OMP|KMP)_.*"));
    command.environment().merge("PATH", BIN.toString(), (old, bin) -> bin + ":" + old);
    Subprocess.Result result = Subprocess.capture(command.directory(folder.toFile()), "");
    return new Cli(result.status(), result.output(), result.errors());
  }

  private static Path install() {
    try {
      if (jarIsCurrent()) {
        return Path.of("bin").toAbsolutePath();
      }
      Path home = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "launcher");
      for (String name : "bin target pom.xml src/main datalog schemas include".split(" ", -1)) {
        Files.createDirectories(home.resolve(name));
      }
      for (String name : List.of("offspan", "offspan-cc", "offspan-c++", "offspan-fc")) {
        Files.copy(
            Path.of("bin", name),
            home.resolve("bin").resolve(name),
            StandardCopyOption.COPY_ATTRIBUTES);
      }
      Manifest manifest = new Manifest();
      manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
      manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, classPath());
      new JarOutputStream(Files.newOutputStream(home.resolve("target/offspan.jar")), manifest)
          .close();
      return home.resolve("bin");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean jarIsCurrent() throws IOException {
    long built = new File("target/offspan.jar").lastModified();
    for (String name :
        List.of("target/classes", "pom.xml", "src/main", "datalog", "schemas", "include")) {
      try (Stream<Path> files = Files.walk(Path.of(name))) {
        if (files.anyMatch(file -> file.toFile().lastModified() > built)) {
          return false;
        }
      }
    }
    return true;
  }

  private static String classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(entry -> Path.of(entry).toUri().toString())
        .collect(Collectors.joining(" "));
  }
}
