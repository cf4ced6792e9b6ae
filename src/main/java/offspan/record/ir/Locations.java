package offspan.record.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Carries the source locations of loads through the optimiser, which drops them when it hoists a
 * load out of a loop. It does keep a value's name, so each load is named after an entry in a list.
 */
final class Locations {
  private static final String LIST = "offspan.locations";
  private static final Pattern NAME = Pattern.compile("%offspan\\.at\\.(\\d+)\\.");
  private static final Pattern REFERENCE = Pattern.compile("!(\\d+)");
  private static final Pattern SCOPE = Pattern.compile("scope: !(\\d+)");
  private static final Pattern INLINED_AT = Pattern.compile("inlinedAt: !(\\d+)");
  private static final Pattern SUBPROGRAM = Pattern.compile("!dbg !(\\d+)");

  private final IrModule module;
  private final List<Integer> saved;

  /** Reads the list back from optimised IR. */
  Locations(IrModule module) {
    this.module = module;
    this.saved =
        REFERENCE
            .matcher(module.node(LIST))
            .results()
            .map(node -> Integer.valueOf(node.group(1)))
            .toList();
  }

  /** Names the loads of unoptimised IR, and writes the list. */
  static void save(IrModule module) {
    List<String> list = new ArrayList<>();
    for (Body body : module.bodies()) {
      Locals locals = new Locals(body);
      Map<String, String> names = new HashMap<>();
      for (Access access : Access.in(body)) {
        Optional<Integer> location = access.instruction().location();
        if (!access.isStore() && !locals.isPrivate(access.address()) && location.isPresent()) {
          names.put(access.value(), "%offspan.at." + list.size() + ".");
          list.add("!" + location.get());
        }
      }
      body.instructions().forEach(line -> line.rename(name -> names.getOrDefault(name, name)));
    }
    module.append("!" + LIST + " = !{" + String.join(", ", list) + "}");
  }

  /** The best location for an access's hook. */
  Optional<Integer> of(Access access, Body body) {
    Optional<Integer> own = access.instruction().location();
    Optional<Integer> given = own.or(() -> access.hook().flatMap(Instruction::location));
    Matcher name = NAME.matcher(access.instruction().result());
    boolean intact = own.filter(node -> !module.node(node).contains("(line: 0,")).isPresent();
    if (intact || !name.lookingAt()) {
      return given;
    }
    return restore(saved.get(Integer.parseInt(name.group(1))), access.instruction(), body)
        .or(() -> given);
  }

  /**
   * A saved location may lie in a function that has since been inlined. The chain of calls is then
   * that of the next instruction from the same function, which is in the loop that the load left.
   */
  private Optional<Integer> restore(int original, Instruction load, Body body) {
    int function = subprogram(original);
    if (field(SUBPROGRAM, body.header()).equals(Optional.of(function))) {
      return Optional.of(original);
    }
    List<Instruction> all = body.instructions();
    String text = module.node(original);
    return all.subList(all.indexOf(load), all.size()).stream()
        .flatMap(next -> next.location().flatMap(node -> callOf(function, node)).stream())
        .findFirst()
        .filter(unused -> !text.contains("inlinedAt"))
        .map(call -> module.addNode(text.replace(")", ", inlinedAt: !" + call + ")")));
  }

  /** Where the function was inlined, if it is among the frames of this location. */
  private Optional<Integer> callOf(int function, int location) {
    Optional<Integer> call = field(INLINED_AT, module.node(location));
    return subprogram(location) == function ? call : call.flatMap(outer -> callOf(function, outer));
  }

  private int subprogram(int node) {
    String text = module.node(node);
    return text.contains("!DISubprogram(")
        ? node
        : field(SCOPE, text).map(this::subprogram).orElse(-1);
  }

  private static Optional<Integer> field(Pattern field, String text) {
    Matcher match = field.matcher(text);
    return match.find() ? Optional.of(Integer.valueOf(match.group(1))) : Optional.empty();
  }
}
