package offspan.trace;

import java.util.ArrayList;
import java.util.List;

/**
 * The variables of a program as its source declares them.
 *
 * @param types the first being number 1
 */
public record Declarations(List<DataType> types, List<Variable> variables) {
  public static final Declarations NONE = new Declarations(List.of(), List.of());

  /**
   * A variable with its type.
   *
   * @param pc as that of a {@link Code.Local}, or 0 for a variable with static storage
   * @param scope the function, module or namespace that declares it, or empty
   * @param place its offset from the base of a frame, or its address if it has static storage
   */
  public record Variable(long pc, String scope, String name, long place, int type) {}

  /** These, followed by those of a module that was loaded {@code bias} above its own addresses. */
  public Declarations with(Declarations module, long bias) {
    List<DataType> allTypes = new ArrayList<>(types);
    module.types.forEach(type -> allTypes.add(type.movedBy(types.size())));
    List<Variable> all = new ArrayList<>(variables);
    for (Variable each : module.variables) {
      boolean local = each.pc() != 0;
      all.add(
          new Variable(
              // A local was looked up at a call, and logs hold the return address after it.
              local ? each.pc() + 1 + bias : 0,
              each.scope(),
              each.name(),
              local ? each.place() : each.place() + bias,
              each.type() + types.size()));
    }
    return new Declarations(allTypes, all);
  }
}
