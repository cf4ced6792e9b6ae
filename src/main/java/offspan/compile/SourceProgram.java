package offspan.compile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import offspan.base.OffspanException;
import offspan.compile.Compiler.Language;
import org.jspecify.annotations.Nullable;

/** Builds an instrumented program from source files, in the order given. */
public final class SourceProgram {
  private final List<Path> sources;
  private final List<Language> languages;
  private final List<String> flags;
  private final @Nullable String compiler;

  /** Refuses sources that are missing, or in no language that we know. */
  public SourceProgram(List<Path> sources, List<String> flags, @Nullable String compiler) {
    this.sources = sources;
    this.languages = sources.stream().map(SourceProgram::languageOf).toList();
    this.flags = flags;
    this.compiler = compiler;
  }

  /** Builds the program, and leaves everything that the compiler makes in {@code folder}. */
  public Path build(Path folder) {
    // Any driver links C, and C++ too if it is given that library.
    Language linker = Collections.max(languages);
    List<String> inputs = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      String source = asArgument(sources.get(i));
      if (languages.get(i) == linker) {
        inputs.add(source);
      } else {
        String object = folder.resolve(i + ".o").toString();
        compile(languages.get(i), List.of("-c", source, "-o", object), List.of());
        inputs.add(object);
      }
    }
    Path program = folder.resolve("program");
    inputs.addAll(List.of("-o", program.toString()));
    List<String> last = new ArrayList<>(List.of("-lm"));
    if (languages.contains(Language.CXX) && (linker != Language.CXX || compiler != null)) {
      last.add("-lstdc++");
    }
    if (linker == Language.FORTRAN && flags.stream().noneMatch(flag -> flag.startsWith("-J"))) {
      last.add("-J" + folder);
    }
    compile(linker, inputs, last);
    if (!Files.isExecutable(program)) {
      throw new OffspanException("the compiler made no program; see to --cflags");
    }
    return program;
  }

  /** The user's flags follow the files, as libraries must, and override the level before them. */
  private void compile(Language language, List<String> files, List<String> last) {
    List<String> arguments = new ArrayList<>(List.of("-O0", "-fopenmp"));
    arguments.addAll(files);
    arguments.addAll(flags);
    arguments.addAll(last);
    if (Compiler.find(language, compiler).run(arguments) != 0) {
      throw new OffspanException("the program does not compile");
    }
  }

  /** A compiler would take these names for an option or a response file. */
  private static String asArgument(Path source) {
    String name = source.toString();
    return name.startsWith("-") || name.startsWith("@") ? "./" + name : name;
  }

  private static Language languageOf(Path source) {
    if (!Files.exists(source)) {
      throw new OffspanException(source + ": no such file; the program's arguments follow --");
    }
    return Language.ofSource(source)
        .orElseThrow(
            () ->
                new OffspanException(
                    source
                        + ": not a C, C++ or Fortran source file; for a program that is already"
                        + " built, use offspan record"));
  }
}
