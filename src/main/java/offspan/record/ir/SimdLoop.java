package offspan.record.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An {@code omp simd} loop as the front end emits it: the instructions from {@code test} to {@code
 * exit}, which count in the variable allocated at {@code counter}.
 *
 * <p>Lanes run one after the other on the same private variables. So a loop is marked only if none
 * of those can show in the trace, and if the order of its instructions is that of their execution.
 */
record SimdLoop(Body body, int counter, int test, int exit, int lanes) {
  private static final int MOST_LANES = 16;
  private static final Pattern LOOP = Pattern.compile(", !llvm\\.loop !(\\d+)");
  private static final Pattern NODE = Pattern.compile("!(\\d+)");
  private static final Pattern WIDTH = Pattern.compile("vectorize\\.width\", i32 (\\d{1,9})");
  private static final Pattern FORWARD_BLOCK =
      Pattern.compile("|(omp\\.inner\\.for|omp\\.body|if|cond|land|lor)\\..*");
  private static final Pattern ARITHMETIC = Pattern.compile("llvm\\.(?!mem|threadlocal|stack).*");

  /** Tells the recorder where each such loop of a function, and each of its iterations, begins. */
  static void markAll(IrModule module, Body body) {
    List<Instruction> all = body.instructions();
    for (int latch = 0; latch < all.size(); latch++) {
      closedBy(latch, module, body)
          .filter(loop -> loop.isPlain() && loop.hidesPrivateVariables())
          .ifPresent(loop -> loop.mark(module));
    }
  }

  private static Optional<SimdLoop> closedBy(int latch, IrModule module, Body body) {
    List<Instruction> all = body.instructions();
    Instruction branch = all.get(latch);
    if (!branch.operands().startsWith("label %omp.inner.for.cond")) {
      return Optional.empty();
    }
    String hints = hints(branch, module);
    Matcher width = WIDTH.matcher(hints);
    int lanes = Math.min(MOST_LANES, width.find() ? Integer.parseInt(width.group(1)) : MOST_LANES);
    int test = indexOfLabel(all, 0, Pattern.quote(branch.names().get(0).substring(1)));
    int exit = indexOfLabel(all, latch, ".+");
    if (!hints.contains("vectorize.enable\", i1 true")
        || lanes < 2
        || test < 0
        || exit < 0
        || !all.get(exit).label().startsWith("omp.inner.for.end")) {
      return Optional.empty();
    }
    List<String> loaded = all.get(test + 1).names();
    return IntStream.range(0, test)
        .filter(i -> all.get(i).result().startsWith("%.omp.iv"))
        .filter(i -> loaded.contains(all.get(i).result()))
        .mapToObj(counter -> new SimdLoop(body, counter, test, exit, lanes))
        .findFirst();
  }

  private static String hints(Instruction branch, IrModule module) {
    Matcher loop = LOOP.matcher(branch.toString());
    return NODE.matcher(loop.find() ? module.node(Integer.parseInt(loop.group(1))) : "")
        .results()
        .map(node -> module.node(Integer.parseInt(node.group(1))))
        .collect(Collectors.joining());
  }

  private static int indexOfLabel(List<Instruction> all, int from, String regex) {
    return IntStream.range(from, all.size())
        .filter(i -> all.get(i).label().matches(regex))
        .findFirst()
        .orElse(-1);
  }

  /** A combined construct, known by its upper bound, may keep its private variables elsewhere. */
  private boolean isPlain() {
    return inside().stream()
        .allMatch(
            each ->
                FORWARD_BLOCK.matcher(each.label()).matches()
                    && (!each.isCall() || ARITHMETIC.matcher(each.callee()).matches())
                    && !(each.opcode().matches("phi|select") && each.operands().contains("ptr "))
                    && each.names().stream()
                        .noneMatch(name -> name.matches("%\\.omp\\.(comb\\.)?ub.*")));
  }

  private boolean hidesPrivateVariables() {
    Locals locals = new Locals(body);
    List<Instruction> construct = body.instructions().subList(start(), exit);
    return variables(true).stream()
        .filter(locals::isShared)
        .noneMatch(variable -> body.users(variable).stream().anyMatch(construct::contains));
  }

  /** The function's own arrays are passed along, or else the sanitizer would leave them alone. */
  private void mark(IrModule module) {
    module.declare("declare void @__offspan_simd_begin(i32, ...) nounwind");
    module.declare("declare void @__offspan_simd_lane() nounwind");
    module.declare("declare void @__offspan_simd_end() nounwind");
    String arrays =
        variables(false).stream()
            .filter(variable -> body.users(variable).stream().anyMatch(this::indexesInside))
            .map(variable -> ", ptr " + variable)
            .collect(Collectors.joining());
    List<Instruction> all = body.instructions();
    Optional<Integer> place = all.get(test + 1).location();
    IntStream.iterate(test, i -> i >= 0, i -> i - 1)
        .mapToObj(all::get)
        .filter(each -> each.opcode().equals("br"))
        .findFirst()
        .orElseThrow(() -> new UnknownIrException("nothing enters a simd loop"))
        .insertBefore(
            "call void (i32, ...) @__offspan_simd_begin(i32 " + lanes + arrays + ")", place);
    all.get(indexOfLabel(all, test + 1, ".+"))
        .insertAfter("call void @__offspan_simd_lane()", place);
    all.get(exit).insertAfter("call void @__offspan_simd_end()", place);
  }

  private boolean indexesInside(Instruction user) {
    return user.opcode().equals("getelementptr") && inside().contains(user);
  }

  /**
   * The variables that the function had before this construct, or else the later ones. Those of a
   * fixed size are all allocated on entry, in the order of their declarations.
   */
  private List<String> variables(boolean later) {
    List<Instruction> all = body.instructions();
    List<String> variables = new ArrayList<>();
    int start = start();
    for (int i = 0; i < all.size(); i++) {
      String name = all.get(i).result();
      if (all.get(i).opcode().equals("alloca")
          && later == (i >= (name.startsWith("%vla") ? start : counter))) {
        variables.add(name);
      }
    }
    return variables;
  }

  /** The construct starts by setting its counter. */
  private int start() {
    List<Instruction> all = body.instructions();
    return all.indexOf(body.users(all.get(counter).result()).get(0));
  }

  private List<Instruction> inside() {
    return body.instructions().subList(test, exit);
  }
}
