package offspan.trace.symbols;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import offspan.base.OffspanException;
import offspan.base.process.Subprocess;
import offspan.trace.SourceFrame;

/** Looks addresses up in an executable or shared library, with llvm-symbolizer or addr2line. */
public final class Symbolizer {
  private static final String LLVM = "llvm-symbolizer";

  private final Path tool;

  Symbolizer(Path tool) {
    this.tool = tool;
  }

  /** The best tool on {@code PATH}: llvm-symbolizer, its newest numbered version, or addr2line. */
  public static Optional<Symbolizer> find() {
    return Subprocess.findTool(LLVM)
        .or(() -> Subprocess.findTool("addr2line"))
        .map(Symbolizer::new);
  }

  /**
   * The frames of each address, innermost first, from one run of the tool. An address of which
   * nothing is known has no entry.
   *
   * @param addresses exactly as the module was linked: for a return address, pass the one before
   */
  public Map<Long, List<SourceFrame>> resolve(Path module, Collection<Long> addresses) {
    if (addresses.isEmpty()) {
      return Map.of();
    }
    return SymbolizerOutput.parse(ask(module, addresses));
  }

  private String ask(Path module, Collection<Long> addresses) {
    String input =
        addresses.stream()
            .map(address -> "0x" + Long.toHexString(address) + "\n")
            .collect(Collectors.joining());
    Subprocess.Result result = Subprocess.capture(command(module), input);
    if (result.status() != 0) {
      String reason = result.errors().lines().findFirst().orElse("status " + result.status());
      throw new OffspanException(module + ": " + tool + " cannot read its symbols: " + reason);
    }
    return result.output();
  }

  /** Both tools take these options: echo the address, name functions, inline, demangle. */
  private ProcessBuilder command(Path module) {
    ProcessBuilder command =
        new ProcessBuilder(
            tool.toString(), "-a", "-f", "-i", "-C", "-e", module.toAbsolutePath().toString());
    isolate(command);
    return command;
  }

  /** Keeps the user's settings from the tool. */
  static void isolate(ProcessBuilder command) {
    // This variable is the only thing that makes either tool ask a server for debug information.
    command.environment().remove("DEBUGINFOD_URLS");
    // These would change the format of the output.
    command.environment().remove("LLVM_SYMBOLIZER_OPTS");
    command.environment().remove("LLVM_ADDR2LINE_OPTS");
    command.environment().put("LC_ALL", "C");
  }
}
