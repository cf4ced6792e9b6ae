package offspan.record.compile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import offspan.Resources;
import offspan.Scratch;

/** Runs a compiler so that the code it generates reports every access to the recorder. */
public final class Instrumentation {
  private static final List<String> OPTIONS =
      List.of(
          "-g",
          "-D__OFFSPAN__",
          "-fno-omit-frame-pointer",
          // Fortified copies go to functions that the recorder does not wrap.
          "-U_FORTIFY_SOURCE");

  private Instrumentation() {}

  /** Returns the compiler's exit status. Our options come last, where they overrule the user's. */
  public static int run(Driver driver, List<String> arguments) {
    List<String> all = new ArrayList<>(arguments);
    all.addAll(OPTIONS);
    all.addAll(List.of("-idirafter", headers().toString()));
    try (Scratch scratch = Scratch.create()) {
      return switch (driver.family()) {
        case CLANG -> Clang.run(driver, all, scratch);
        case GCC -> Gcc.run(driver, all, scratch);
      };
    }
  }

  /** A folder that holds offspan.h. */
  private static Path headers() {
    String header = Resources.text("include/offspan.h");
    return Cache.ofUser()
        .folder(
            "include-" + Integer.toHexString(header.hashCode()),
            draft -> Files.writeString(draft.resolve("offspan.h"), header));
  }
}
