package offspan.compile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.Packages;
import offspan.base.io.Scratch;
import offspan.base.io.TextInput;
import offspan.base.process.Subprocess;

/** The recorder, compiled from the sources in the jar into the user's cache on first use. */
public final class RecorderBuild {
  private static final String LIBRARY = "liboffspan.so";
  private static final String HOOKS = "liboffspan-hooks.a";
  private static final String WRAPPED = "wrapped.txt";
  private static final Pattern WRAPPER = Pattern.compile("\0__wrap_(?!__tsan_)(\\w+)(?=\0)");
  private static final String SUPERVISOR = "offspan-supervisor";

  private static final String OPTIONS =
      "-std=gnu11 -O2 -I. -fPIC -fvisibility=hidden -ftls-model=initial-exec -fno-builtin"
          + " -U_FORTIFY_SOURCE -include log/oldest_glibc.h";

  /** For code between a program's frames, through which its exceptions pass. */
  private static final String WRAPPER_OPTIONS = OPTIONS + " -fno-omit-frame-pointer -fexceptions";

  private static final String LIBRARY_OPTIONS =
      "-shared -Wl,-z,now -Wl,-soname," + LIBRARY + " -ldl -lpthread";

  private final Path folder;

  private RecorderBuild(Path folder) {
    this.folder = folder;
  }

  /** The build that belongs to these sources and this system. */
  public static RecorderBuild cached() {
    return cached(List.of());
  }

  /** The same, with compilers that may stand in for one on the path and lead to libomp. */
  static RecorderBuild cached(List<Driver> known) {
    NativeSources sources =
        NativeSources.shipped()
            .only("log", "recorder", "iterations", "libc", "supervisor", "hooks");
    String name = "recorder-" + sources.fingerprint(WRAPPER_OPTIONS + LIBRARY_OPTIONS);
    return new RecorderBuild(Cache.ofUser().folder(name, draft -> build(sources, known, draft)));
  }

  /** The shared library that every instrumented module needs. */
  public Path library() {
    return folder.resolve(LIBRARY);
  }

  /** The archive of entry points that is linked into every instrumented module. */
  public Path hooks() {
    return folder.resolve(HOOKS);
  }

  /** The program that starts a recorded process and seals its logs. */
  public Path supervisor() {
    return folder.resolve(SUPERVISOR);
  }

  /** The functions of the compilers' libraries, which need the linker's {@code --wrap}. */
  public List<String> wrapped() {
    return TextInput.readAll(folder.resolve(WRAPPED)).lines().toList();
  }

  private static void build(NativeSources sources, List<Driver> known, Path draft)
      throws IOException {
    Driver driver =
        Driver.best(List.of("gcc", "clang", "cc"))
            .or(
                () ->
                    known.stream().filter(each -> each.family() != Driver.Family.FLANG).findFirst())
            .orElseThrow(() -> missing("a C compiler", Packages.GCC, Packages.LIBOMP));
    Path archiver =
        Subprocess.findTool("ar")
            .or(() -> Subprocess.find(driver.answer("-print-prog-name=ar")))
            .orElseThrow(() -> missing("ar", Packages.BINUTILS));
    try (Scratch scratch = Scratch.create()) {
      Path work = scratch.path();
      sources.copyTo(work);
      Files.copy(
          Libomp.toolsHeader(Stream.concat(known.stream(), Stream.of(driver)).toList()),
          work.resolve("omp-tools.h"));
      List<String> cc = driver.command();
      List<String> log = compile(cc, OPTIONS, sources.in("log"), work);
      List<String> recorder = compile(cc, OPTIONS, sources.in("recorder"), work);
      List<String> iterations = compile(cc, OPTIONS, sources.in("iterations"), work);
      List<String> supervisor = compile(cc, OPTIONS, sources.in("supervisor"), work);
      List<String> hooks = compile(cc, WRAPPER_OPTIONS, sources.in("hooks"), work);
      List<String> libc = compile(cc, WRAPPER_OPTIONS, sources.in("libc"), work);
      run(
          work,
          List.of(
              cc, libc, recorder, iterations, log, words(LIBRARY_OPTIONS), output(draft, LIBRARY)));
      run(work, List.of(cc, supervisor, log, words("-ldl -pthread"), output(draft, SUPERVISOR)));
      run(
          work,
          List.of(List.of(archiver.toString(), "rcs", draft.resolve(HOOKS).toString()), hooks));
      Files.write(draft.resolve(WRAPPED), wrappedIn(draft.resolve(HOOKS)));
    }
  }

  /** Macros make whole families of wrappers, so only the names of the symbols list them all. */
  private static List<String> wrappedIn(Path archive) throws IOException {
    return WRAPPER
        .matcher(Files.readString(archive, ISO_8859_1))
        .results()
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }

  /** Returns the names of the objects. */
  private static List<String> compile(
      List<String> compiler, String options, List<String> sources, Path work) {
    return sources.parallelStream()
        .map(
            source -> {
              String object = source.replaceFirst("c$", "o");
              run(
                  work,
                  List.of(compiler, words(options), List.of("-xc", "-c", source, "-o", object)));
              return object;
            })
        .toList();
  }

  private static void run(Path work, List<List<String>> parts) {
    List<String> command = new ArrayList<>();
    parts.forEach(command::addAll);
    Subprocess.Result result =
        Subprocess.capture(new ProcessBuilder(command).directory(work.toFile()), "");
    if (result.status() != 0) {
      throw new OffspanException(
          "cannot build the recorder: " + String.join(" ", command) + "\n" + result.errors());
    }
  }

  private static List<String> words(String options) {
    return Stream.of(options.split(" ")).toList();
  }

  private static List<String> output(Path folder, String name) {
    return List.of("-o", folder.resolve(name).toString());
  }

  private static OffspanException missing(String tool, Packages... packages) {
    return new OffspanException(
        tool + " is needed to build the recorder: " + Packages.Manager.current().install(packages));
  }
}
