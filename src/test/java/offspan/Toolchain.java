package offspan;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.nio.file.Path;

/** The compilers of one family and release. */
public record Toolchain(String name, String c, String cxx, String fortran) {
  public static final Toolchain LLVM =
      new Toolchain("LLVM 19", "clang-19", "clang++-19", "flang-new-19");
  public static final Toolchain GCC = new Toolchain("gcc", "gcc", "g++", "gfortran");

  /** The one in the folder {@code -Dtoolchain}, where scripts/test --all puts the newest gcc. */
  public static final Toolchain CHOSEN = in(System.getProperty("toolchain", ""));

  private static Toolchain in(String home) {
    String bin = home + "/bin/";
    if (home.isEmpty()) {
      return new Toolchain("-Dtoolchain", "", "", "");
    }
    return Files.exists(Path.of(bin, "clang"))
        ? new Toolchain(home, bin + "clang", bin + "clang++", bin + "flang")
        : new Toolchain(home, bin + "gcc", bin + "g++", bin + "gfortran");
  }

  /** The compiler for a source file. The test is skipped if that is missing. */
  public String compilerFor(Object source) {
    String file = source.toString();
    String compiler = file.endsWith(".c") ? c : file.endsWith(".cpp") ? cxx : fortran;
    assumeFalse(compiler.isEmpty(), "needs the newest gcc: scripts/test --all, with micromamba");
    Needs.tools(compiler);
    return compiler;
  }

  @Override
  public String toString() {
    return name;
  }
}
