package offspan.record.ir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class IrEditorTest {
  private static final String LOAD =
      "call void @__tsan_read4(ptr @x)\n%old = load i32, ptr @x\n%new = add i32 %old, 1\n";
  private static final String STORE = "call void @__tsan_write4(ptr @x)\nstore i32 %new, ptr @x\n";

  @Test
  void anUpdateInPlaceHasNoRead() {
    assertThat(calls(LOAD + STORE + "  #dbg_value(i32 %new, !1)"))
        .containsExactly("__offspan_update4(ptr @x)");
  }

  @Test
  void anUpdateWhoseValueIsUsedObserves() {
    assertThat(calls(LOAD + STORE + "ret i32 %new"))
        .containsExactly("__offspan_read4(ptr @x)", "__offspan_update4(ptr @x)");
  }

  @Test
  void aReadBeforeACallThatMaySynchroniseStays() {
    assertThat(calls(LOAD + "call void @unlock()\n" + STORE))
        .containsExactly("__tsan_read4(ptr @x)", "unlock()", "__offspan_update4(ptr @x)");
  }

  @Test
  void aStoreOfAnotherValueIsNoUpdate() {
    assertThat(calls(LOAD + STORE.replace("%new", "7")))
        .containsExactly("__offspan_read4(ptr @x)", "__tsan_write4(ptr @x)");
  }

  @Test
  void anAddressComputedTwiceIsTheSameUnlessAStoreLiesBetween() {
    String read = "%p = load ptr, ptr %cell\n" + LOAD.replace("@x", "%p");
    String write = "%q = load ptr, ptr %cell\n" + STORE.replace("@x", "%q");

    assertThat(calls(read + write)).containsExactly("__offspan_update4(ptr %q)");
    assertThat(calls(read + "store ptr @y, ptr %cell\n" + write))
        .containsExactly("__offspan_read4(ptr %p)", "__tsan_write4(ptr %q)");
  }

  @Test
  void elementsOfALocalAreHookedOnlyIfItEscapes() {
    String element =
        """
        %array = alloca [4 x i16]
        %element = getelementptr [4 x i16], ptr %array, i64 0, i64 1
        store i16 3, ptr %element
        """;

    assertThat(calls(element)).isEmpty();
    assertThat(calls(element + "store ptr %array, ptr %captures"))
        .containsExactly("__tsan_write2(ptr %element)");
  }

  @Test
  void oddSizesBecomeRanges() {
    assertThat(
            calls(
                """
                %own = alloca x86_fp80
                %a = load volatile x86_fp80, ptr getelementptr (i8, ptr @x, i64 16), align 16
                store x86_fp80 %a, ptr %own
                store <4 x double> <double 1.0, double 2.0, double 3.0, double 4.0>, ptr %p
                store i24 0, ptr %p
                """))
        .containsExactly(
            "__tsan_read_range(ptr getelementptr (i8, ptr @x, i64 16), i64 10)",
            "__tsan_write_range(ptr %p, i64 32)",
            "__tsan_write_range(ptr %p, i64 3)");
  }

  @Test
  void atomicsAreBracketedWithTheirOrder() {
    assertThat(calls("%old = atomicrmw fadd ptr %p, double 1.0 acq_rel, align 8, !dbg !3"))
        .containsExactly(
            "__offspan_rmw_begin(ptr %p, i32 8, i32 4), !dbg !3",
            "__offspan_rmw_end(ptr %p, i32 8, i32 4, i32 %offspan.0), !dbg !3");
  }

  @Test
  void aSpeculativeLoadCountsOnlyWhenItIsSelected() {
    String ir =
        module(
            """
            call void @__tsan_read4(ptr @x)
            %x.val = load i32, ptr @x
            %chosen = select i1 %c, i32 0, i32 %x.val
            """);

    assertThat(IrEditor.afterSanitizer(ir))
        .containsSubsequence(
            "%offspan.0 = select i1 %c, ptr @offspan.nowhere, ptr @x", "read4(ptr %offspan.0)")
        .doesNotContain("read4(ptr @x)");
  }

  @Test
  void aFunctionThatOptsOutIsLeftAlone() {
    String ir = module("store x86_fp80 %a, ptr @x").replace("sanitize_thread", "nounwind");

    assertThat(IrEditor.afterSanitizer(ir)).isEqualTo(ir);
  }

  @Test
  void sectionsAreMarkedAndSimdIsSwitchedOff() {
    String ir =
        module("br label %x\n.omp.sections.case2:\nret void, !dbg !4")
            + "!9 = !{!\"llvm.loop.vectorize.enable\", i1 true}\n";

    assertThat(IrEditor.beforeSanitizer(ir, false))
        .contains(".omp.sections.case2:\n  call void @__offspan_section(), !dbg !4\n", "i1 false");
  }

  @Test
  void aHoistedLoadGetsItsLineAndItsCallerBack() {
    String ir =
        module("%0 = load x86_fp80, ptr @x, !dbg !2\nret x86_fp80 %0, !dbg !3")
            + """
            !1 = distinct !DISubprogram(name: "inlined")
            !2 = !DILocation(line: 7, column: 3, scope: !1)
            !3 = !DILocation(line: 8, column: 1, scope: !1, inlinedAt: !4)
            !4 = !DILocation(line: 20, column: 1, scope: !0)
            """;
    String hoisted = IrEditor.beforeSanitizer(ir, true).replace(", !dbg !2", "");

    assertThat(IrEditor.afterSanitizer(hoisted))
        .contains(
            "i64 10), !dbg !5", "!5 = !DILocation(line: 7, column: 3, scope: !1, inlinedAt: !4)");
  }

  @Test
  void typedPointersAreNotUnderstood() {
    assertThatThrownBy(() -> calls("%a = load i32, i32* @x"))
        .isInstanceOf(UnknownIrException.class);
  }

  /** The calls in a sanitized function once it has been edited. */
  private static List<String> calls(String body) {
    return IrEditor.afterSanitizer(module(body))
        .lines()
        .filter(line -> line.contains(" call "))
        .map(line -> line.substring(line.indexOf('@') + 1))
        .toList();
  }

  private static String module(String body) {
    return "define void @f() #0 !dbg !0 {\n"
        + body.indent(2).replaceAll("(?m)^  (\\S+:)$", "$1")
        + "}\nattributes #0 = { sanitize_thread }\n";
  }
}
