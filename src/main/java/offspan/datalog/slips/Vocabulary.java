package offspan.datalog.slips;

import java.util.Map;
import java.util.Set;

/**
 * What the caller knows about the symbols of a program.
 *
 * @param inputs all that the facts can hold in some columns of input relations
 * @param drawnFrom columns whose symbols mean something only if another column can hold them
 */
public record Vocabulary(Map<Column, Set<String>> inputs, Map<Column, Column> drawnFrom) {
  public static final Vocabulary NONE = new Vocabulary(Map.of(), Map.of());
}
