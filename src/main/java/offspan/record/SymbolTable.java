package offspan.record;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.process.Subprocess;
import offspan.trace.Code.Global;
import offspan.trace.Unchecked;

/**
 * What nm finds in a module. Nothing is no fault.
 *
 * @param variables the writable ones, at the addresses for which the module was linked
 * @param unsupported what is lost to each compiler of its code that could not use the plugin
 */
record SymbolTable(List<Global> variables, List<Unchecked> unsupported) {
  static final SymbolTable NONE = new SymbolTable(List.of(), List.of());

  /** Name, address, class, type and size. Only this format tells thread-local variables apart. */
  private static final Pattern SYMBOL =
      Pattern.compile(
          "(.+?) *\\|(\\p{XDigit}{1,16})\\| *[bBdDgGsSuvV] *\\| *OBJECT\\|(\\p{XDigit}{1,16})\\|.*");

  static SymbolTable of(Path module) {
    Optional<Path> nm = Subprocess.findTool("nm");
    if (nm.isEmpty()) {
      return NONE;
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
    List<String> lines = Subprocess.capture(command, "").output().lines().toList();
    return new SymbolTable(
        variablesIn(lines, module),
        lines.stream()
            .flatMap(line -> Unchecked.ofSymbol(line.split("\\|", 2)[0].strip()).stream())
            .distinct()
            .toList());
  }

  private static List<Global> variablesIn(List<String> lines, Path module) {
    return lines.stream()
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
