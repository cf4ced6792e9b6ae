package offspan.report.sarif;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import offspan.report.Frame;
import offspan.report.json.Json;
import offspan.report.wording.Excerpts;

/** Writes places in the program, relative to the project's root where they lie in it. */
final class Locations {
  static final String ROOT = "SRCROOT";
  static final String COLUMN_KIND = "utf16CodeUnits";

  private final Json json;
  private final Path root;
  private final Frame input;
  private final Excerpts excerpts = new Excerpts();
  private final Map<String, String> resolved = new HashMap<>();

  /** A result of which no source file is known is put at {@code input}. */
  Locations(Json json, Path root, Path input) {
    this.json = json;
    this.root = root;
    this.input = new Frame("", "", "", input.toString(), 0, 0, 0, 0);
  }

  /**
   * The first of these in the project, or else the first with a file. GitHub can show no other
   * source, and refuses all results if one has no file.
   */
  Frame primary(List<Frame> places) {
    List<Frame> inFiles = places.stream().filter(Frame::hasFile).toList();
    return inFiles.stream()
        .filter(place -> !target(place.file()).startsWith("/"))
        .findFirst()
        .orElse(inFiles.isEmpty() ? input : inFiles.get(0));
  }

  void write(Frame frame, String text) throws IOException {
    Messages.put(json, "message", text);
    json.object("physicalLocation", () -> physicalLocation(frame));
    if (!frame.function().isEmpty()) {
      json.one("logicalLocations", () -> json.put("name", frame.function()));
    }
  }

  private void physicalLocation(Frame frame) throws IOException {
    if (!frame.hasFile()) {
      json.object("address", () -> json.put("absoluteAddress", Math.max(0, frame.pc())));
      return;
    }
    String path = target(frame.file());
    json.object(
        "artifactLocation",
        () -> {
          String encoded = URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
          json.put(
              "uri", path.startsWith("/") ? "file://" + encoded : path.isEmpty() ? "." : encoded);
          if (!path.startsWith("/")) {
            json.put("uriBaseId", ROOT);
          }
        });
    json.object("region", () -> region(frame));
  }

  /**
   * GitHub wants a line even of a whole file. Bytes become characters only with the line's text.
   */
  private void region(Frame frame) throws IOException {
    json.put("startLine", Math.max(1, frame.line()));
    OptionalInt column = excerpts.utf16Column(frame);
    json.put("startColumn", column.orElse(1));
  }

  /** GitHub follows no symbolic link, so this is where they lead, if that is in the project. */
  private String target(String file) {
    return resolved.computeIfAbsent(
        file,
        unused -> {
          try {
            Path real = Path.of(file).toRealPath();
            return path(real.startsWith(root) ? real.toString() : file);
          } catch (IOException | InvalidPathException e) {
            return path(file);
          }
        });
  }

  /** Relative to the project's root, if it lies there. */
  String path(String file) {
    try {
      Path absolute = Path.of(file).toAbsolutePath().normalize();
      return (absolute.startsWith(root) ? root.relativize(absolute) : absolute).toString();
    } catch (InvalidPathException e) {
      return file;
    }
  }
}
