package offspan.record;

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
import offspan.Resources;

/** The recorder's C files as they ship in the jar: their texts, by relative path. */
record RecorderSources(SortedMap<String, String> files) {
  private static final Pattern WRAPPER = Pattern.compile("(?m)^WRAP\\w*\\((\\w+)");

  static RecorderSources shipped() {
    Path root = Resources.path("c");
    SortedMap<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(root.relativize(file).toString(), Files.readString(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new RecorderSources(files);
  }

  /** The files to compile in one folder. */
  List<String> in(String folder) {
    return files.keySet().stream()
        .filter(name -> name.startsWith(folder + "/") && name.endsWith(".c"))
        .toList();
  }

  /** The functions that the hooks stand in for. */
  List<String> wrapped() {
    return in("hooks").stream()
        .flatMap(name -> WRAPPER.matcher(files.getOrDefault(name, "")).results())
        .map(match -> match.group(1))
        .toList();
  }

  /** A name that changes with any of the files, and with the other things that shape a build. */
  String fingerprint(String circumstances) {
    // Two checksums with different polynomials give 64 bits, and start far faster than a digest.
    byte[] text = (circumstances + files).getBytes(UTF_8);
    StringBuilder name = new StringBuilder();
    for (Checksum checksum : List.of(new CRC32(), new CRC32C())) {
      checksum.update(text);
      name.append(HexFormat.of().toHexDigits((int) checksum.getValue()));
    }
    return name.toString();
  }

  void copyTo(Path folder) throws IOException {
    for (var file : files.entrySet()) {
      Path copy = folder.resolve(file.getKey());
      Files.createDirectories(copy.getParent());
      Files.writeString(copy, file.getValue());
    }
  }
}
