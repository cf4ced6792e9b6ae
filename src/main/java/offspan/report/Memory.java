package offspan.report;

import java.util.Optional;

/**
 * What a race is on. What is not known is empty or zero.
 *
 * @param kind global, stack, heap, tls, task, library or unknown
 * @param function that of a local variable, or the library function whose hidden state it is
 * @param offset of the racing byte within the variable or block
 * @param place where a block was allocated, or the task that owns it was created
 */
public record Memory(
    String kind, String name, String function, long address, long offset, long size, Frame place) {
  /** Memory of which only the address is known. */
  public static Memory at(long address) {
    return new Memory("unknown", "", "", address, 0, 0, Frame.NOWHERE);
  }

  /**
   * Equal for all parts of one variable, or of the blocks that one line allocates, in any run of
   * one program. Empty where nothing says what the memory is.
   */
  public Optional<String> variable() {
    return name.isEmpty() && function.isEmpty() && !place.hasFile()
        ? Optional.empty()
        : Optional.of(String.join("\n", kind, name, function, place.file() + ":" + place.line()));
  }
}
