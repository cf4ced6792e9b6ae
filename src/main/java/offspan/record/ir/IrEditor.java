package offspan.record.ir;

import java.util.List;

/** The two edits of a translation unit. Both throw {@link UnknownIrException} when at a loss. */
public final class IrEditor {
  private static final String VECTORISE = "!\"llvm.loop.vectorize.enable\", i1 ";

  private IrEditor() {}

  /** Edits IR as it comes from the front end, with its values named. */
  public static String beforeSanitizer(String ir, boolean optimising) {
    IrModule module = new IrModule(ir);
    for (Body body : module.bodies()) {
      markSections(module, body);
      if (optimising) {
        Anchors.add(module, body);
      } else if (module.isSanitized(body)) {
        SimdLoop.markAll(module, body);
      }
    }
    if (optimising) {
      Locations.save(module);
    }
    return module.toString().replace(VECTORISE + "true", VECTORISE + "false");
  }

  /** Edits optimised IR, in which the sanitizer has also hooked reads that precede writes. */
  public static String afterSanitizer(String ir) {
    IrModule module = new IrModule(ir);
    AccessHooks accessHooks = new AccessHooks(module, new Locations(module));
    for (Body body : module.bodies()) {
      Anchors.remove(body);
      AtomicHooks.edit(module, body);
      if (module.isSanitized(body)) {
        accessHooks.edit(body);
      }
    }
    return module.toString();
  }

  /** Makes the hooks of edited IR cheaper. That pays only where the code generator optimises. */
  public static String withFastPaths(String ir) {
    return FastPaths.inline(ir);
  }

  /** Tells the recorder that the frames of this code are laid out as clang does it. */
  public static String withClangEntries(String ir) {
    return ir.replace("@__tsan_func_entry(", "@__offspan_plain_entry(");
  }

  /** The runtime tells of a thread's sections only once, and not where each of them starts. */
  private static void markSections(IrModule module, Body body) {
    List<Instruction> all = body.instructions();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).label().startsWith(".omp.sections.case")) {
        module.declare("declare void @__offspan_section() nounwind nomerge");
        all.get(i)
            .insertAfter(
                "call void @__offspan_section()",
                all.stream().skip(i).flatMap(next -> next.location().stream()).findFirst());
      }
    }
  }
}
