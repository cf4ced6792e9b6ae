package offspan.analysis.rules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.Resources;
import offspan.base.io.WholeFile;
import offspan.datalog.RuleFiles;

/** Which rule files make up a check. */
public final class Model {
  public static final List<String> BUILT_IN = List.of("openmp", "paper");

  private Model() {}

  public static boolean isBuiltIn(String model) {
    return BUILT_IN.contains(model);
  }

  /**
   * Copies the built-in rules and the examples into a folder, unless that would undo somebody's
   * edits.
   */
  public static void copyTo(Path folder) {
    Path builtIn = Resources.path("rules");
    try (Stream<Path> files = Files.walk(builtIn)) {
      Map<Path, String> copies = new TreeMap<>();
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(builtIn.relativize(file).toString());
        if (Files.exists(copy) && Files.mismatch(file, copy) >= 0) {
          throw new OffspanException(
              copy
                  + ": this differs from the built-in file, so nothing is copied; name another folder");
        }
        copies.put(copy, Files.readString(file));
      }
      for (Path copy : copies.keySet()) {
        Files.createDirectories(copy.resolveSibling(""));
      }
      copies.forEach((copy, text) -> WholeFile.writeText(copy, out -> out.write(text)));
    } catch (IOException e) {
      throw OffspanException.io("write in this folder", folder, e);
    }
  }

  /**
   * A model with additions.
   *
   * @param model the name of a built-in model, or a rule file
   */
  public static RuleFiles files(String model, List<Path> additions) {
    Path builtIn = Resources.path("rules");
    List<Path> files = new ArrayList<>();
    if (isBuiltIn(model)) {
      files.add(builtIn.resolve(model + ".dl"));
    } else if (Files.exists(Path.of(model))) {
      files.add(Path.of(model));
    } else {
      throw new OffspanException(
          "--model "
              + model
              + ": no such file, and the built-in models are "
              + String.join(" and ", BUILT_IN));
    }
    files.addAll(additions);
    return new RuleFiles(files, List.of(builtIn));
  }
}
