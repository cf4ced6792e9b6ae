package offspan.base;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files that ship in the jar, such as the rules and the schemas, as paths. */
public final class Resources {
  private static final Path ROOT = root().resolve("offspan");

  private Resources() {}

  /** The file or folder of this name. It need not lie in the default file system. */
  public static Path path(String name) {
    return ROOT.resolve(name);
  }

  public static String text(String name) {
    try {
      return Files.readString(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path root() {
    try {
      Path code =
          Path.of(Resources.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Files.isDirectory(code) ? code : FileSystems.newFileSystem(code).getPath("/");
    } catch (URISyntaxException | IOException e) {
      throw new IllegalStateException("cannot open Offspan's own jar", e);
    }
  }
}
