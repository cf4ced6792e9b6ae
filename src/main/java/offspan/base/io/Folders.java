package offspan.base.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Looks for names that end in a version, such as {@code clang-19} or {@code llvm-19}. */
public final class Folders {
  private static final Pattern VERSION = Pattern.compile("(\\d{1,4})(\\.\\d+)*$");

  private Folders() {}

  /** The entries of a folder that are named by this prefix and a version, newest first. */
  public static List<Path> numbered(Path folder, String prefix) {
    String[] names = folder.toFile().list((unused, name) -> name.startsWith(prefix));
    return Arrays.stream(names == null ? new String[0] : names)
        .filter(name -> VERSION.matcher(name.substring(prefix.length())).matches())
        .map(folder::resolve)
        .sorted(Comparator.comparing(Folders::number).reversed())
        .toList();
  }

  /** The major version at the end of a name. */
  public static int number(Path entry) {
    Matcher version = VERSION.matcher(entry.toString());
    return version.find() ? Integer.parseInt(version.group(1)) : 0;
  }
}
