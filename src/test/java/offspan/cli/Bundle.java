package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.Toolchain;
import offspan.base.process.Subprocess;
import offspan.compile.Compiler;
import offspan.compile.Driver;
import offspan.compile.Plugin;
import offspan.compile.PluginBuild;

/**
 * Labelled programs that are linked into one, which runs them in turn. Most of what it takes to
 * link, record and check a small program is the same whatever the program, so they share that.
 */
final class Bundle {
  private static final String HOST =
      """
      int omp_get_max_active_levels(void);
      void omp_set_max_active_levels(int);
      #define RUN(name) { int name(int, char **); name(1, words); omp_set_max_active_levels(levels); }
      int main(int count, char **words) {
        int levels = omp_get_max_active_levels();
        %s
      }
      """;

  final Path trace;
  final Cli result;
  private final Map<LabelledProgram, Subprocess.Result> builds = new HashMap<>();

  /** The programs are all in Fortran, or all in C and C++. */
  Bundle(List<LabelledProgram> programs, Toolchain toolchain, List<String> flags, Path folder)
      throws IOException {
    Map<String, Driver> drivers = new HashMap<>();
    Map<Driver, Plugin> plugins = new HashMap<>();
    StringBuilder calls = new StringBuilder();
    StringBuilder objects = new StringBuilder();
    for (LabelledProgram program : programs) {
      Driver driver = drivers.computeIfAbsent(toolchain.compilerFor(program), Driver::named);
      String name = "main_" + builds.size();
      Path object = folder.resolve(name + ".o");
      List<String> arguments = new ArrayList<>(flags);
      arguments.addAll(List.of("-c", program.file().toString(), "-o", object.toString()));
      arguments.addAll(program.isFortran() ? List.of("-J" + folder) : List.of());
      arguments.addAll(
          driver.family() == Driver.Family.GCC ? List.of("-fno-gnu-unique") : List.of());
      Plugin plugin = plugins.computeIfAbsent(driver, PluginBuild::of);
      builds.put(program, new Compiler(driver).capture(arguments, plugin));
      if (builds.get(program).status() == 0) {
        exportOnlyMain(object, name);
        calls.append("RUN(").append(name).append(")\n");
        objects.append(" '").append(object).append("'");
      }
    }
    Path host = Files.writeString(folder.resolve("host.c"), HOST.formatted(calls));
    String library = programs.get(0).isFortran() ? " -lgfortran" : " -lstdc++";
    trace = folder.resolve("trace");
    result =
        Cli.run(
            "run",
            host,
            "--cc",
            toolchain.compilerFor(host),
            "--cflags=" + objects + library,
            "--threads=4",
            "--timeout=120",
            "--format=json",
            "--keep",
            trace);
  }

  /** Without its groups of sections, an object keeps its own copy of each inline function. */
  private static void exportOnlyMain(Path object, String name) {
    ProcessBuilder objcopy =
        new ProcessBuilder(
            "objcopy",
            "--remove-section=.group",
            "--redefine-sym=main=" + name,
            "--keep-global-symbol=" + name,
            object.toString());
    assertThat(Subprocess.capture(objcopy, "")).isEqualTo(new Subprocess.Result(0, "", ""));
  }

  /** The races that have a side in a program, as "8-10". A side elsewhere is line 0. */
  List<String> racingLinesOf(LabelledProgram program, Runnable unlessRejected) {
    Subprocess.Result build = builds.get(program);
    if (build.status() != 0) {
      unlessRejected.run();
    }
    assertThat(build.status()).as(build.errors()).isZero();
    List<String> pairs = new ArrayList<>();
    for (JsonNode race : result.json().get("races")) {
      int first = lineIn(program, race.get("first"));
      int second = lineIn(program, race.get("second"));
      if (isIn(program, race.get("first")) || isIn(program, race.get("second"))) {
        pairs.add(Math.min(first, second) + "-" + Math.max(first, second));
      }
    }
    return pairs;
  }

  /** The run is whole, and no race lies where no program would be blamed for it. */
  void assertNothingElseIsWrong() {
    assertThat(result.json().get("warnings")).isEmpty();
    assertThat(result.json().get("races"))
        .allMatch(race -> builds.keySet().stream().anyMatch(each -> isIn(each, race.get("first"))));
  }

  private static boolean isIn(LabelledProgram program, JsonNode side) {
    return side.get("file").asText().endsWith("/" + program);
  }

  private static int lineIn(LabelledProgram program, JsonNode side) {
    return isIn(program, side) ? side.get("line").asInt() : 0;
  }
}
