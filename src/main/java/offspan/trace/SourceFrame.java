package offspan.trace;

import java.util.regex.Pattern;

/**
 * A place in the program's source. What is not known is empty or zero.
 *
 * @param module the file name of its executable or shared library
 * @param checksum of the line's text when the run was recorded
 */
public record SourceFrame(
    String function, String file, int line, int column, String module, long checksum) {
  private static final Pattern SYSTEM_HEADER =
      Pattern.compile(
          "(^|/sysroot)/usr/(local/)?include/|/include/c\\+\\+/|/lib(64)?/(gcc|clang)/");

  public SourceFrame(String function, String file, int line, int column) {
    this(function, file, line, column, "", 0);
  }

  /** Whether a file is known, and no system header. */
  public static boolean isUserFile(String file) {
    return !file.isEmpty() && !SYSTEM_HEADER.matcher(file).find();
  }
}
