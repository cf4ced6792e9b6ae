package offspan.record.compile;

import java.util.ArrayList;
import java.util.List;
import offspan.Scratch;
import offspan.Subprocess;

/** Instruments with clang. */
final class Clang {
  private static final List<String> OPTIONS =
      List.of(
          "-fopenmp=libomp",
          "-fsanitize=thread",
          "-fno-sanitize-link-runtime",
          "-fno-vectorize",
          "-fno-slp-vectorize",
          "-gcolumn-info",
          "-Qunused-arguments");

  private Clang() {}

  static int run(Driver driver, List<String> arguments, Scratch scratch) {
    List<String> all = new ArrayList<>(arguments);
    all.addAll(OPTIONS);
    return Subprocess.run(driver.process(ResponseFiles.shorten(all, scratch)));
  }
}
