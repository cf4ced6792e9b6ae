package offspan.compile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.Packages;
import offspan.base.io.Folders;

/** Finds LLVM's OpenMP runtime. Every program runs on it, because libgomp has no OMPT. */
public final class Libomp {

  private static final String LIBRARY = "libomp.so";
  private static final String HEADER = "omp-tools.h";

  private Libomp() {}

  /** The library to link: the compiler's own if it has one, else the newest. */
  public static Path library(Driver driver) {
    return first(folders(driver), LIBRARY).orElseThrow(() -> missing(driver, LIBRARY));
  }

  /** The header that declares OMPT. Its neighbours may be clang's, which gcc cannot read. */
  static Path toolsHeader(List<Driver> drivers) {
    return first(drivers.stream().flatMap(Libomp::folders).flatMap(Libomp::includeFolders), HEADER)
        .orElseThrow(() -> missing(drivers.get(0), HEADER));
  }

  /** Whether nothing speaks against this compiler: a clang has no omp.h without its own libomp. */
  static boolean suits(Driver driver) {
    return driver.family() == Driver.Family.GCC || first(ownFolders(driver), LIBRARY).isPresent();
  }

  /** The libomp in /usr is not the system gcc's own, and may be older than others. */
  private static Stream<Path> ownFolders(Driver driver) {
    return driver.home().stream()
        .filter(home -> driver.family() != Driver.Family.GCC || !home.equals(Path.of("/usr")))
        .flatMap(home -> libraryFolders(home, driver));
  }

  private static Stream<Path> folders(Driver driver) {
    Stream<Path> named =
        Stream.of("LIBRARY_PATH", "LD_LIBRARY_PATH")
            .flatMap(variable -> Stream.ofNullable(System.getenv(variable)))
            .flatMap(path -> Arrays.stream(path.split(":")))
            .filter(folder -> folder.startsWith("/"))
            .map(Path::of);
    Stream<Path> system =
        Stream.concat(
                Folders.numbered(Path.of("/usr/lib"), "llvm-").stream(),
                Stream.concat(
                        Stream.of("/usr/local", "/usr"),
                        Stream.ofNullable(System.getenv("CONDA_PREFIX")))
                    .map(Path::of))
            .flatMap(home -> libraryFolders(home, driver));
    return Stream.concat(ownFolders(driver), Stream.concat(named, system));
  }

  private static Stream<Path> libraryFolders(Path home, Driver driver) {
    return Stream.of("lib", "lib64", "lib/" + driver.target()).map(home::resolve);
  }

  private static Stream<Path> includeFolders(Path libraries) {
    Stream<Path> resourceFolders =
        Stream.of("clang", "../clang", "../lib/clang")
            .flatMap(name -> Folders.numbered(libraries.resolve(name), "").stream());
    return Stream.concat(resourceFolders, Stream.of(libraries.resolve("..")))
        .map(folder -> folder.resolve("include"));
  }

  private static Optional<Path> first(Stream<Path> folders, String name) {
    return folders.map(folder -> folder.resolve(name)).filter(Files::isRegularFile).findFirst();
  }

  private static OffspanException missing(Driver driver, String file) {
    int release = driver.family() == Driver.Family.GCC ? Packages.ADVISED_LLVM : driver.version();
    return new OffspanException(
        file
            + " of LLVM's OpenMP runtime is needed: "
            + driver.packageManager().install(release, Packages.LIBOMP));
  }
}
