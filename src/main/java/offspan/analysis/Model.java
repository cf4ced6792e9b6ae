package offspan.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import offspan.OffspanException;
import offspan.Resources;
import offspan.datalog.RuleFiles;

/** Which rule files make up a check. */
public final class Model {
  private static final List<String> BUILT_IN = List.of("openmp", "paper");

  private Model() {}

  public static boolean isBuiltIn(String model) {
    return BUILT_IN.contains(model);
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
