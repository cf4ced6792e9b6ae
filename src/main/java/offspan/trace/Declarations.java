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
   * @param place its offset from the base of a frame, or its address if it has static storage
   * @param type 0 if it is not known
   * @param size 0 if it is not known
   * @param inScope for a local, instructions during which its place is its own; it is listed once
   *     for each range of those
   */
  public record Variable(long pc, Source source, long place, int type, long size, Range inScope) {}

  /**
   * What the source says of a variable.
   *
   * @param scope the function, module, common block or namespace that declares it, or empty
   */
  public record Source(String scope, String name, Storage storage, boolean fortran) {}

  /** The instructions from {@code low} up to {@code high}, which is not among them. */
  public record Range(long low, long high) {
    public static final Range NONE = new Range(0, 0);

    public boolean holds(long pc) {
      return pc >= low && pc < high;
    }
  }

  /** The variables that lie in frames, each once. */
  public List<Code.Local> locals() {
    return variables.stream()
        .filter(each -> each.source().storage() == Storage.AUTOMATIC && each.size() > 0)
        .map(
            each ->
                new Code.Local(
                    each.pc(),
                    each.source().scope(),
                    each.source().name(),
                    each.place(),
                    each.size()))
        .distinct()
        .toList();
  }

  /** These, followed by those of a module that was loaded {@code bias} above its own addresses. */
  public Declarations with(Declarations module, long bias) {
    List<DataType> allTypes = new ArrayList<>(types);
    module.types.forEach(type -> allTypes.add(type.movedBy(types.size())));
    List<Variable> all = new ArrayList<>(variables);
    for (Variable each : module.variables) {
      boolean local = each.pc() != 0;
      // A local was looked up at a call, and logs hold the return address after it.
      long shift = local ? bias + 1 : 0;
      all.add(
          new Variable(
              each.pc() + shift,
              each.source(),
              local ? each.place() : each.place() + bias,
              each.type() == 0 ? 0 : each.type() + types.size(),
              each.size(),
              new Range(each.inScope().low() + shift, each.inScope().high() + shift)));
    }
    return new Declarations(allTypes, all);
  }
}
