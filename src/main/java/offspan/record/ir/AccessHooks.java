package offspan.record.ir;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Replaces the sanitizer's hooks on loads and stores by ours, and adds those that it left out. */
record AccessHooks(IrModule module, Locations locations) {
  void edit(Body body) {
    List<Access> accesses = Access.in(body);
    Locals locals = new Locals(body);
    Updates updates = new Updates(body, accesses);
    for (Access access : accesses) {
      if (needsHook(access, locals)) {
        access.hook().ifPresent(Instruction::remove);
        stem(access, updates).ifPresent(stem -> hook(stem, access, body));
      }
    }
  }

  private static boolean needsHook(Access access, Locals locals) {
    if (access.hook().isPresent()) {
      // The hooks for virtual tables know more than ours, and stay.
      return !access.hook().get().callee().startsWith("__tsan_vptr");
    }
    OptionalInt bytes = Sizes.bytes(access.type());
    boolean skippedForSize = bytes.isEmpty() || !Sizes.hasHook(bytes.getAsInt());
    return skippedForSize ? !locals.isPrivate(access.address()) : locals.isShared(access.address());
  }

  /** The name of the hook without its size, or nothing if the access needs none of its own. */
  private static Optional<String> stem(Access access, Updates updates) {
    if (access.isStore()) {
      return Optional.of(updates.isUpdate(access) ? "__offspan_update" : "__tsan_write");
    }
    return switch (updates.use(access)) {
      case OBSERVES -> Optional.of("__offspan_read");
      case UPDATES -> Optional.empty();
      // Whether this is an update is left to the recorder, which sees what happened in between.
      case UPDATES_LATER -> Optional.of("__tsan_read");
    };
  }

  private void hook(String stem, Access access, Body body) {
    Optional<Speculation> speculation = Speculation.of(access, body);
    Instruction place = speculation.map(Speculation::decided).orElse(access.instruction());
    String arguments =
        "ptr " + speculation.map(load -> load.guardedAddress(module)).orElse(access.address());
    int bytes = Sizes.bytes(access.type()).orElse(0);
    String hook = stem + bytes;
    if (Sizes.hasHook(bytes)) {
      module.declare("declare void @" + hook + "(ptr) nounwind");
    } else {
      hook = access.isStore() ? "__tsan_write_range" : "__tsan_read_range";
      arguments += ", " + Sizes.operand(access.type());
      module.declare("declare void @" + hook + "(ptr, i64) nounwind");
    }
    place.insertBefore("call void @" + hook + "(" + arguments + ")", locations.of(access, body));
  }
}
