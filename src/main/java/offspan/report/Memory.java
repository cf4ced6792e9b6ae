package offspan.report;

import java.util.Optional;

/**
 * What a race is on. What is not known is empty or zero.
 *
 * @param kind global, stack, heap, tls, task, library or unknown
 * @param name of the variable; for a heap block, of what points to it
 * @param function that of a local variable, or the library function whose hidden state it is
 * @param offset of the racing byte within the variable or block
 * @param place where a block was allocated, or the task that owns it was created
 */
public record Memory(
    String kind,
    String name,
    String function,
    long address,
    long offset,
    long size,
    Frame place,
    Detail detail) {
  private static final int PAGE = 4096;

  /**
   * More on a variable.
   *
   * @param element the racing bytes as the source would write them, such as {@code mesh[3][5].load}
   * @param storage for a global: static, module, common, program, saved or initialised
   * @param scope its Fortran module or common block
   * @param symbol the linker's name for it
   * @param module the executable or library that it lies in
   */
  public record Detail(String element, String storage, String scope, String symbol, String module) {
    public static final Detail NONE = new Detail("", "", "", "", "");
  }

  /** Memory of which only the address is known. */
  public static Memory at(long address) {
    return new Memory("unknown", "", "", address, 0, 0, Frame.NOWHERE, Detail.NONE);
  }

  /** The most exact name that there is for the racing bytes, or else empty. */
  public String spelling() {
    return detail.element().isEmpty() ? name : detail.element();
  }

  /**
   * Equal for all parts of one variable, or of the nameless blocks that one line allocates, in any
   * run of one program. Empty where nothing says what the memory is.
   */
  public Optional<String> variable() {
    return name.isEmpty() && function.isEmpty() && !place.hasFile()
        ? Optional.empty()
        : Optional.of(
            String.join(
                "\n",
                kind,
                name,
                function,
                detail.scope(),
                detail.module(),
                place.file() + ":" + place.line(),
                unlikeNamesakes()));
  }

  /** Sets variables of one name apart. A global keeps its place within a page from run to run. */
  private String unlikeNamesakes() {
    return switch (kind) {
      case "global" -> size + " " + (address - offset) % PAGE;
      case "stack" -> Long.toString(size);
      default -> "";
    };
  }
}
