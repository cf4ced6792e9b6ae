package offspan.record;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.process.Subprocess;
import offspan.trace.Code.Global;

/** Lists a module's writable variables with nm. They only name memory, so none is no fault. */
final class Variables {
  /** Name, address, class, type and size. Only this format tells thread-local variables apart. */
  private static final Pattern SYMBOL =
      Pattern.compile(
          "(.+?) *\\|(\\p{XDigit}{1,16})\\| *[bBdDgGsSuvV] *\\| *OBJECT\\|(\\p{XDigit}{1,16})\\|.*");

  private Variables() {}

  /** The variables at the addresses for which the module was linked. */
  static List<Global> of(Path module) {
    Optional<Path> nm = Subprocess.find("nm");
    if (nm.isEmpty()) {
      return List.of();
    }
    ProcessBuilder command =
        new ProcessBuilder(
            nm.get().toString(),
            // Left to guess the format, nm loads every linker plugin, at ten times the cost.
            ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN
                ? "--target=elf64-big"
                : "--target=elf64-little",
            "--format=sysv",
            "--defined-only",
            "--demangle",
            module.toAbsolutePath().toString());
    command.environment().put("LC_ALL", "C");
    return Subprocess.capture(command, "")
        .output()
        .lines()
        .filter(line -> line.contains("OBJECT|"))
        .map(SYMBOL::matcher)
        .filter(Matcher::matches)
        .map(
            symbol ->
                new Global(
                    symbol.group(1),
                    hex(symbol.group(2)),
                    hex(symbol.group(3)),
                    module.getFileName().toString()))
        .filter(variable -> variable.size() > 0)
        .toList();
  }

  private static long hex(String digits) {
    return Long.parseUnsignedLong(digits, 16);
  }
}
