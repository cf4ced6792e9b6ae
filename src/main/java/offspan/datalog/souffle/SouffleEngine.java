package offspan.datalog.souffle;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import offspan.base.OffspanException;
import offspan.base.duckdb.DuckDb;
import offspan.base.io.Scratch;
import offspan.base.io.TextInput;
import offspan.datalog.ColumnType;
import offspan.datalog.Engine;
import offspan.datalog.Evaluation;
import offspan.datalog.FactFiles;
import offspan.datalog.RuleFiles;

/** Evaluates a program with Soufflé: exports the facts, runs it, and reads the results back. */
public final class SouffleEngine implements Engine {
  private static final Directive OUTPUT =
      new Directive(
          "\\.(?:output|printsize)\\s+[\\w?.]+(?:\\s*,\\s*[\\w?.]+)*"
              + "(?:\\s*\\((?:"
              + Directive.STRING
              + "|[^\")]++)*+\\))?");

  /** An input as Soufflé prints it, with its parameters in alphabetical order. */
  private static final Pattern INPUT =
      Pattern.compile("(?m)^\\.input ([^\\s(]+)\\((?:.*?,filename=\"(.*?)\",\\w+=\")?");

  /**
   * A relation that Soufflé will read, the file that it will look for, and whether the rules name
   * that.
   */
  private record Input(String relation, String filename, boolean named) {}

  private final StagedRules rules;
  private final Souffle souffle;
  private final Path workingFolder = Path.of("").toAbsolutePath();
  private final Map<List<Wanted>, List<Input>> neededInputs = new HashMap<>();

  /** Fails at once if Soufflé is missing or unfit, before any long work is done. */
  public SouffleEngine(RuleFiles files) {
    this(files, Souffle.find(System.getenv(Souffle.VARIABLE)));
  }

  SouffleEngine(RuleFiles files, Souffle souffle) {
    this.rules = new StagedRules(files);
    this.souffle = souffle;
  }

  @Override
  public Evaluation evaluate(
      Connection db, Map<String, String> inputs, Map<String, List<ColumnType>> wanted)
      throws SQLException {
    List<Wanted> results = new ArrayList<>();
    new TreeMap<>(wanted).forEach((relation, types) -> results.add(new Wanted(relation, types)));
    try (Scratch scratch = Scratch.create()) {
      Path folder = scratch.path();
      String epilogue = results.stream().map(Wanted::clauses).collect(Collectors.joining());
      List<String> program = stage(folder, SouffleEngine::withoutOutputs, epilogue);
      // As deep as the working folder, so that a filename such as ../x.facts stays in scratch.
      Path facts = Path.of(folder.resolve("facts").toString(), workingFolder.toString());
      createFolder(facts);
      for (Input input : neededInputs.computeIfAbsent(results, key -> inputsOf(folder, program))) {
        provide(db, input, inputs, facts);
      }
      invoke(folder, program, "--fact-dir=" + facts);
      return load(db, results, folder);
    }
  }

  @Override
  public void run(Path factFolder, Path outputFolder, PrintWriter out) {
    String outputs = outputFolder.toString().equals("-") ? "-" : absolute(outputFolder);
    try (Scratch scratch = Scratch.create()) {
      List<String> program = stage(scratch.path(), UnaryOperator.identity(), "");
      for (Input input : inputsOf(scratch.path(), program)) {
        requirePlain(factFolder.resolve(input.filename()));
      }
      String facts = "--fact-dir=" + absolute(factFolder);
      out.print(invoke(scratch.path(), program, facts, "--output-dir=" + outputs));
      out.flush();
    }
  }

  /** Soufflé drops whatever no output depends on, so only the wanted may remain outputs. */
  private static String withoutOutputs(String text) {
    return OUTPUT.replace(text, output -> output.group().replaceAll("[^\\n]", " "));
  }

  /** Asks Soufflé which inputs are left after that. Errors in the rules show here. */
  private List<Input> inputsOf(Path folder, List<String> program) {
    List<Input> inputs = new ArrayList<>();
    Matcher input = INPUT.matcher(invoke(folder, program, "--show=transformed-ast"));
    while (input.find()) {
      String relation = input.group(1);
      boolean named = input.group(2) != null;
      inputs.add(new Input(relation, named ? input.group(2) : relation + ".facts", named));
    }
    return inputs;
  }

  private void provide(Connection db, Input input, Map<String, String> queries, Path facts)
      throws SQLException {
    String select = queries.get(input.relation());
    Path file = facts.resolve(input.filename()).normalize();
    boolean absolute = Path.of(input.filename()).isAbsolute();
    if (select != null && input.named() && select.startsWith("-- optional")) {
      select = null;
    } else if (select != null && !input.filename().equals(input.relation() + ".facts")) {
      throw new OffspanException(
          "Offspan supplies the input " + input.relation() + "; remove its filename parameter");
    }
    if (select != null) {
      FactFiles.write(db, select, file);
    } else if (!absolute && !Files.isSymbolicLink(file)) {
      requirePlain(workingFolder.resolve(input.filename()));
      createFolder(file.resolveSibling(""));
      try {
        Files.createSymbolicLink(file, workingFolder.resolve(input.filename()));
      } catch (IOException e) {
        throw OffspanException.io("write", file, e);
      }
    }
  }

  private static Evaluation load(Connection db, List<Wanted> results, Path folder)
      throws SQLException {
    Map<String, String> tables = new HashMap<>();
    StringBuilder sql = new StringBuilder();
    for (Wanted result : results) {
      if (!Files.isRegularFile(result.file(folder))) {
        throw new OffspanException("Soufflé ended without writing " + result.relation());
      }
      String table = Evaluation.freshTableName(result.relation());
      tables.put(result.relation(), table);
      sql.append("CREATE TEMP TABLE " + table + " AS " + result.select(folder) + ";");
    }
    if (!results.isEmpty()) {
      DuckDb.execute(db, sql.toString());
    }
    return new Evaluation(db, tables, List.copyOf(tables.values()));
  }

  private List<String> stage(Path folder, UnaryOperator<String> edit, String epilogue) {
    try {
      return rules.writeTo(folder, edit, epilogue);
    } catch (IOException e) {
      throw OffspanException.io("write in this folder", folder, e);
    }
  }

  private String invoke(Path folder, List<String> program, String... options) {
    List<String> arguments = new ArrayList<>(List.of(options));
    // Libraries of functors are looked for where the user is, as when they run Soufflé themselves.
    arguments.add("--library-dir=" + workingFolder);
    arguments.addAll(program);
    return souffle.run(folder, arguments, errors -> rules.explain(errors, folder));
  }

  /** Soufflé would take a byte-order mark for part of the first symbol. */
  private static void requirePlain(Path facts) {
    if (Files.isRegularFile(facts) && !TextInput.isPlain(facts)) {
      throw new OffspanException(
          facts
              + ": Soufflé reads neither UTF-16 nor a byte-order mark; save the file as plain UTF-8");
    }
  }

  private static void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw OffspanException.io("create", folder, e);
    }
  }

  private static String absolute(Path path) {
    return path.toAbsolutePath().toString();
  }
}
