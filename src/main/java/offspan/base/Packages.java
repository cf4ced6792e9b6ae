package offspan.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What Offspan may lack, and the packages that provide it. In their names, N is a release. */
public enum Packages {
  CLANG("clang-N", "clang", "clang=N clangxx=N"),
  FLANG("flang-N", "flang", "flang"),
  LIBOMP("libomp-N-dev", "libomp-devel", "llvm-openmp"),
  LLVM_HEADERS("llvm-N-dev", "llvm-devel", "llvmdev=N"),
  LLVM_TOOLS("llvm-N", "llvm", "llvm-tools"),
  GCC("gcc", "gcc libatomic", "gcc"),
  GXX("g++", "gcc-c++", "gxx"),
  GFORTRAN("gfortran", "gcc-gfortran", "gfortran"),
  GCC_HEADERS("gcc-N-plugin-dev", "gcc-plugin-devel", "gcc=N"),
  BINUTILS("binutils", "binutils", "binutils");

  /** The release of LLVM to advise: the first whose libomp names the schedules of loops. */
  public static final int ADVISED_LLVM = 19;

  private final String apt;
  private final String dnf;
  private final String conda;

  Packages(String apt, String dnf, String conda) {
    this.apt = apt;
    this.dnf = dnf;
    this.conda = conda;
  }

  /** A package manager. */
  public enum Manager {
    APT,
    DNF,
    CONDA;

    private static final Pattern IDS = Pattern.compile("(?m)^ID(?:_LIKE)?=.*");

    /** That of the active conda environment, or else the system's. */
    public static Manager current() {
      return System.getenv("CONDA_PREFIX") != null ? CONDA : ofSystem();
    }

    /** The one that installed a program, given the folder above its {@code bin}. */
    public static Manager of(Optional<Path> home) {
      return home.map(path -> Files.isDirectory(path.resolve("conda-meta")) ? CONDA : ofSystem())
          .orElseGet(Manager::current);
    }

    /** Reads the text of os-release. On a system that we do not know, conda works. */
    public static Manager ofRelease(String text) {
      String ids =
          IDS.matcher(text).results().map(match -> match.group()).collect(Collectors.joining());
      if (ids.contains("debian") || ids.contains("ubuntu")) {
        return APT;
      }
      return ids.contains("rhel") || ids.contains("fedora") ? DNF : CONDA;
    }

    private static Manager ofSystem() {
      try {
        return ofRelease(Files.readString(Path.of("/etc/os-release")));
      } catch (IOException e) {
        return CONDA;
      }
    }

    /** The command that installs some packages, of the advised release if they are LLVM's. */
    public String install(Packages... wanted) {
      return install(ADVISED_LLVM, wanted);
    }

    /** The same for a package whose name needs no release, but may be given one. */
    public String installRelease(Packages wanted, Optional<String> release) {
      return install(wanted)
          + release.filter(any -> this != DNF).map(n -> (this == APT ? "-" : "=") + n).orElse("");
    }

    public String install(int release, Packages... wanted) {
      String names =
          Arrays.stream(wanted)
              .map(each -> this == APT ? each.apt : this == DNF ? each.dnf : each.conda)
              .collect(Collectors.joining(" "))
              .replace("N", Integer.toString(release));
      return switch (this) {
        case APT -> "apt-get install " + names;
        case DNF -> "dnf install " + names;
        case CONDA -> "conda install -c conda-forge " + names;
      };
    }
  }
}
