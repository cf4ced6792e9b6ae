package offspan.compile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import offspan.base.OffspanException;

/** The options with which a compiler links the hooks, the recorder and libomp into a module. */
final class Linking {
  private Linking() {}

  /** They are to follow the user's {@code arguments}. */
  static List<String> options(Driver driver, Path libomp, List<String> arguments) {
    RecorderBuild recorder = RecorderBuild.cached(List.of(driver));
    List<String> options = new ArrayList<>();
    recorder.wrapped().forEach(function -> options.add("--wrap=" + function));
    if (driver.family() != Driver.Family.GCC) {
      options.add("--wrap=__tsan_func_entry");
    }
    // Some code declares the sanitizer's annotations as weak, which takes nothing from an archive.
    options.addAll(List.of("-u__tsan_acquire", recorder.hooks().toString()));
    // The recorder and libomp may need functions of this system that the compiler's own, older copy
    // of the C library lacks. They will run with the system's.
    if (driver.hasSysroot() || arguments.stream().anyMatch(each -> each.startsWith("--sysroot"))) {
      options.add("--allow-shlib-undefined");
    }
    // A module's need of the recorder is what marks it as instrumented, so it is never dropped.
    options.addAll(List.of("--push-state", "-Bdynamic", "--no-as-needed"));
    for (Path library : List.of(recorder.library(), libomp)) {
      options.addAll(List.of(library.toString(), "-rpath=" + library.getParent()));
    }
    // The driver asks for -lomp too, which it does not find if the library is of another release.
    options.add("-L" + libomp.getParent());
    options.addAll(List.of("--as-needed", "-latomic", "-ldl", "-lm", "--pop-state"));
    return options.stream().flatMap(option -> forLinker(driver, option).stream()).toList();
  }

  /** Paths may hold commas, and the user's -x may still be in force. But flang lacks -Xlinker. */
  private static List<String> forLinker(Driver driver, String option) {
    if (driver.family() != Driver.Family.FLANG) {
      return List.of("-Xlinker", option);
    } else if (option.contains(",")) {
      throw new OffspanException(option + ": flang cannot link a file with a comma in its path");
    }
    return List.of("-Wl," + option);
  }
}
