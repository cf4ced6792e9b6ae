package offspan.trace.symbols;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import offspan.trace.Declarations.Source;
import offspan.trace.Storage;

/** Finds what the source calls a variable, where it declares it, and with what kind of storage. */
final class Sources {
  /** The GCC plugin names a region's copy of a scalar {@code NAME@FUNCTION}. See its copies.cc. */
  private static final char COPY_MARK = '@';

  /** In a Fortran declaration, what follows a name that gets a value: bounds, a length, and =. */
  private static final String INITIALISER =
      "\\s*(\\((?:[^()]|\\([^()]*+\\))*+\\))?\\s*(\\*\\s*\\d+\\s*)?=";

  private static final Pattern SAVE = Pattern.compile("(?i),\\s*save\\b.*::");

  private final SourceText text = new SourceText();

  static boolean isFortran(DebugEntry unit) {
    return unit.text("language").contains("Fortran");
  }

  static String nameOf(DebugEntry variable) {
    String name = variable.name();
    int mark = name.indexOf(COPY_MARK);
    return mark < 0 ? name : name.substring(0, mark);
  }

  /** If the variable is a copy, the function that the region was outlined into. */
  static Optional<String> regionOfCopy(DebugEntry variable) {
    String name = variable.name();
    int mark = name.indexOf(COPY_MARK);
    return mark < 0 ? Optional.empty() : Optional.of(name.substring(mark + 1));
  }

  static Source of(DebugEntry variable, DebugEntry unit, Storage storage) {
    return new Source(
        scopeOf(variable).map(DebugEntry::name).orElse(""),
        nameOf(variable),
        storage,
        isFortran(unit));
  }

  Source ofStatic(DebugEntry variable, DebugEntry unit) {
    return of(
        variable,
        unit,
        scopeOf(variable).map(scope -> storageIn(scope, variable, unit)).orElse(Storage.GLOBAL));
  }

  private Storage storageIn(DebugEntry scope, DebugEntry variable, DebugEntry unit) {
    if (scope.tag.equals("module")) {
      return Storage.MODULE;
    } else if (scope.tag.equals("common_block")) {
      return Storage.COMMON;
    } else if (!scope.tag.equals("subprogram") && !scope.tag.equals("inlined_subroutine")) {
      return Storage.GLOBAL;
    } else if (!isFortran(unit)) {
      return Storage.STATIC;
    } else if (!scope.declaring("main_subprogram").text("main_subprogram").isEmpty()
        || scope.name().equals("_QQmain")) {
      return Storage.PROGRAM;
    }
    return savedByInitialiser(variable) ? Storage.INITIALISED : Storage.SAVED;
  }

  /** Debug information does not say why a variable is saved, so this reads its declaration. */
  private boolean savedByInitialiser(DebugEntry variable) {
    String file = variable.declaring("decl_file").string("decl_file");
    long number = variable.declaring("decl_line").number("decl_line").orElse(0);
    String line = text.line(file, (int) number).orElse("").replaceFirst("!.*", "");
    String entities = line.replaceFirst(".*?::", "");
    return !SAVE.matcher(line).find()
        && Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(variable.name()) + INITIALISER)
            .matcher(entities)
            .find();
  }

  /** The innermost function, class, module or namespace around a declaration. */
  private static Optional<DebugEntry> scopeOf(DebugEntry variable) {
    DebugEntry declaration = Objects.requireNonNullElse(variable.target("specification"), variable);
    for (DebugEntry scope = declaration.parent;
        scope != null && scope.parent != null;
        scope = scope.parent) {
      if (!scope.name().isEmpty()) {
        return Optional.of(scope);
      }
    }
    return Optional.empty();
  }
}
