package offspan.datalog;

import java.nio.file.Path;
import java.util.List;

/**
 * The text of a program: {@code files}, read in order. An include is looked for beside the file
 * that names it, then in {@code includeFolders}. The paths may lie in any file system.
 */
public record RuleFiles(List<Path> files, List<Path> includeFolders) {
  public RuleFiles {
    files = List.copyOf(files);
    includeFolders = List.copyOf(includeFolders);
  }
}
