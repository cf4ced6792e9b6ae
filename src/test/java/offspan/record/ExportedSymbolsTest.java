package offspan.record;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.Toolchain;
import offspan.base.io.TextInput;
import offspan.base.process.Subprocess;
import offspan.compile.Driver;
import offspan.compile.Libomp;
import offspan.compile.NativeSources;
import offspan.compile.RecorderBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each table of calls to what its library exports. A function that no table covers must be in
 * a list under {@code src/test/resources/symbols}, which says whether that loses any access.
 */
class ExportedSymbolsTest {
  private static final Path LISTS = Path.of("src/test/resources/symbols");
  private static final Pattern ROW = Pattern.compile("(?m)^ +\\{\"([^\"]+)\",");

  static List<Toolchain> gccs() {
    return List.of(Toolchain.GCC, Toolchain.CHOSEN);
  }

  @Test
  void theCLibrary() {
    Set<String> exported = new TreeSet<>();
    Stream.of("libc.so.6", "libm.so.6", "libpthread.so.0")
        .forEach(file -> exported.addAll(exports("clang-19", file)));
    Set<String> wrapped = wrappersIn(RecorderBuild.cached().library());

    assertCovered("libc-absent", wrapped, exported::contains);
    exported.removeIf(name -> !isVariationOfAny(name, wrapped));
    assertCovered("libc", exported, wrapped::contains);
  }

  @Test
  void theStreamsOfLibstdcxx() {
    Set<String> exported = exports("clang++-19", "libstdc++.so.6");
    List<String> wrapped = RecorderBuild.cached().wrapped();

    assertThat(wrapped).filteredOn(name -> name.startsWith("_Z")).isSubsetOf(exported);
    exported.removeIf(
        name ->
            !name.matches("_ZNK?S[oi].*|_ZSt(ls|rs|2ws|4end|5flush|7getline|\\d+__[io]stream).*"));
    assertCovered("libstdc++", exported, wrapped::contains);
  }

  @ParameterizedTest
  @MethodSource("gccs")
  void libgfortran(Toolchain toolchain) {
    Set<String> exported = exports(toolchain.compilerFor("a.f90"), "libgfortran.so");
    List<String> wrapped = RecorderBuild.cached().wrapped();
    List<String> rows = rowsOf("gcc-plugin/fortran_library.cc", "_gfortran_");

    assertThat(wrapped).filteredOn(name -> name.startsWith("_gfortran")).isSubsetOf(exported);
    assertCovered(
        "libgfortran-absent", rows, row -> exported.stream().anyMatch(matching(List.of(row))));
    assertCovered("libgfortran", exported, matching(rows).or(wrapped::contains));
  }

  @Test
  void theRuntimeOfFlang() {
    Needs.tools("flang-new-19");
    Path home = Driver.named("flang-new-19").home().orElseThrow();
    Set<String> exported = functions(home.resolve("lib/libFortranRuntime.a"), "--extern-only");
    exported.removeIf(name -> !name.startsWith("_FortranA"));
    List<String> rows = rowsOf("llvm-plugin/FortranLibrary.cpp", "_FortranA");

    assertCovered("flang-absent", rows, row -> exported.stream().anyMatch(matching(List.of(row))));
    assertCovered("flang", exported, matching(rows));
  }

  @ParameterizedTest
  @MethodSource("gccs")
  void libgompHasNothingThatAProgramWouldMiss(Toolchain toolchain) {
    Set<String> exported = exports(toolchain.compilerFor("a.c"), "libgomp.so");
    Set<String> supplied = functions(Libomp.library(Driver.named("clang-19")), "--dynamic");
    supplied.addAll(functions(RecorderBuild.cached().hooks(), "--extern-only"));

    assertCovered("libgomp", exported, supplied::contains);
  }

  @ParameterizedTest
  @MethodSource("gccs")
  void theAnnotationsOfThreadSanitizer(Toolchain toolchain) {
    Set<String> exported = exports(toolchain.compilerFor("a.c"), "libtsan.so");
    exported.removeIf(name -> !name.matches("__tsan_.*|Annotate.*|.*Valgrind.*"));
    Set<String> supplied = functions(RecorderBuild.cached().hooks(), "--extern-only");
    supplied.addAll(functions(RecorderBuild.cached().library(), "--dynamic"));

    assertCovered("libtsan", exported, supplied::contains);
  }

  private static void assertCovered(
      String list, Iterable<String> names, Predicate<String> covered) {
    Path file = LISTS.resolve(list + ".txt");
    List<String> patterns =
        Stream.of(TextInput.readAll(file).replaceAll("#.*", "").split("\\s+")).toList();
    List<String> gaps = new ArrayList<>();
    names.forEach(gaps::add);
    assertThat(gaps).hasSizeGreaterThan(40);
    gaps.removeIf(covered.or(matching(patterns)).or(patterns::contains));
    assertThat(gaps).as("neither covered nor in %s", file).isEmpty();
  }

  /**
   * glibc has twins of many functions: fortified, for large files, for other types or standards.
   */
  private static boolean isVariationOfAny(String name, Set<String> wrapped) {
    String plain = name.replaceFirst("^__(isoc\\d\\d_|posix_)?", "");
    return wrapped.stream()
        .filter(plain::startsWith)
        .anyMatch(
            each -> plain.substring(each.length()).matches("(f\\d+x?|f|l|64|_l|_unlocked|_chk)*"));
  }

  private static Predicate<String> matching(List<String> globs) {
    List<PathMatcher> matchers =
        globs.stream()
            .map(glob -> FileSystems.getDefault().getPathMatcher("glob:" + glob))
            .toList();
    return name -> matchers.stream().anyMatch(matcher -> matcher.matches(Path.of(name)));
  }

  private static List<String> rowsOf(String table, String prefix) {
    return ROW.matcher(NativeSources.shipped().files().get(table))
        .results()
        .map(row -> prefix + row.group(1))
        .toList();
  }

  private static Set<String> wrappersIn(Path recorder) {
    return functions(recorder, "--no-sort").stream()
        .filter(name -> name.matches("__wrap_\\w+"))
        .map(name -> name.substring("__wrap_".length()))
        .collect(toCollection(TreeSet::new));
  }

  private static Set<String> exports(String compiler, String library) {
    return functions(Path.of(output(compiler, "-print-file-name=" + library).strip()), "--dynamic");
  }

  private static Set<String> functions(Path file, String option) {
    return output("nm", "--defined-only", option, file.toString())
        .lines()
        .filter(line -> line.matches("\\p{XDigit}+ [TtWi] .*"))
        .map(line -> line.split("[ @]")[2])
        .collect(toCollection(TreeSet::new));
  }

  private static String output(String... command) {
    Subprocess.Result result = Subprocess.capture(new ProcessBuilder(command), "");
    assertThat(result.status()).as(result.errors()).isZero();
    return result.output();
  }
}
