package offspan.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import offspan.base.Resources;

/**
 * The files of the recorder and the plugins as they ship in the jar: their texts, by relative path.
 */
public record NativeSources(SortedMap<String, String> files) {
  private static final Pattern WRAPPER = Pattern.compile("(?m)^WRAP(?!_PURE)\\w*\\(([a-z]\\w*)");

  private static final NativeSources SHIPPED = read();

  public static NativeSources shipped() {
    return SHIPPED;
  }

  private static NativeSources read() {
    Path root = Resources.path("c");
    SortedMap<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(root.relativize(file).toString(), Files.readString(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new NativeSources(files);
  }

  /** Those of the files that have these names, or lie in folders that do. */
  NativeSources only(String... names) {
    SortedMap<String, String> chosen = new TreeMap<>();
    for (String name : names) {
      chosen.putAll(files.subMap(name, name + Character.MAX_VALUE));
    }
    return new NativeSources(chosen);
  }

  /** The files to compile in one folder. */
  public List<String> in(String folder) {
    return files.keySet().stream()
        .filter(name -> name.startsWith(folder + "/") && !name.endsWith(".h"))
        .toList();
  }

  /**
   * The C functions whose calls the recorder must see, and that a compiler might otherwise expand.
   * One that turns printf into puts does no harm, and needs to know printf to check its format.
   */
  public List<String> keptAsCalls() {
    return in("libc").stream()
        .flatMap(name -> WRAPPER.matcher(files.getOrDefault(name, "")).results())
        .map(match -> match.group(1))
        .filter(name -> !name.matches("pthread_.*|f?printf|.*scanf"))
        .toList();
  }

  /**
   * A name that changes with any of the files, with the system, and with what else shapes a build.
   */
  public String fingerprint(String circumstances) {
    // Two checksums with different polynomials give 64 bits, and start far faster than a digest.
    byte[] text = (circumstances + system() + files).getBytes(UTF_8);
    StringBuilder name = new StringBuilder();
    for (Checksum checksum : List.of(new CRC32(), new CRC32C())) {
      checksum.update(text);
      name.append(HexFormat.of().toHexDigits((int) checksum.getValue()));
    }
    return name.toString();
  }

  /** On a cluster, one home folder serves machines with different processors and C libraries. */
  private static String system() {
    String processor = System.getProperty("os.arch");
    try {
      return processor + Files.readString(Path.of("/etc/os-release"));
    } catch (IOException e) {
      return processor;
    }
  }

  public void copyTo(Path folder) throws IOException {
    for (var file : files.entrySet()) {
      Path copy = folder.resolve(file.getKey());
      Files.createDirectories(copy.getParent());
      Files.writeString(copy, file.getValue());
    }
  }
}
