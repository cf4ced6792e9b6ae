package offspan.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import offspan.analysis.rules.Model;
import offspan.base.text.Terminal;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Relation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "rules",
    description = "List the relations of the rules, or copy the built-in rules out for editing.")
final class RulesCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private ModelOptions model;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Copy the built-in rules into this folder.")
  private @Nullable Path output;

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    if (output == null) {
      list(new EmbeddedEngine(model.ruleFiles()).relations(), out);
    } else {
      Model.copyTo(output);
      out.println(
          Terminal.printable(
              "Run the copy with: offspan check --model "
                  + output.resolve("openmp.dl")
                  + " INPUT"));
    }
    return ExitStatus.CLEAN;
  }

  private static void list(List<Relation> relations, PrintWriter out) {
    Map<Path, List<Relation>> byFile =
        relations.stream()
            .collect(
                Collectors.groupingBy(Relation::file, LinkedHashMap::new, Collectors.toList()));
    byFile.forEach(
        (file, declared) -> {
          out.println(Terminal.printable(String.valueOf(file.getFileName())));
          for (Relation relation : declared) {
            String role = relation.input() ? "  [input]" : relation.output() ? "  [output]" : "";
            out.println("  " + Terminal.printable(relation.signature() + role));
            if (!relation.doc().isEmpty()) {
              out.println("      " + Terminal.printable(relation.doc()));
            }
          }
          out.println();
        });
  }
}
