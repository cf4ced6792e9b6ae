package offspan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the man pages and the shell completion of the archive, from the commands' own help. */
public final class Packaging {
  private final StringBuilder page = new StringBuilder();

  private Packaging() {}

  /** Takes the folder that becomes the archive's {@code share}. */
  public static void main(String[] arguments) throws IOException {
    CommandLine offspan = Main.parser();
    Path man = Files.createDirectories(Path.of(arguments[0], "man", "man1"));
    List<CommandLine> commands = new ArrayList<>(offspan.getSubcommands().values());
    commands.add(offspan);
    for (CommandLine command : commands) {
      String name = command.getCommandSpec().qualifiedName("-");
      Files.writeString(man.resolve(name + ".1"), new Packaging().manPage(name, command));
    }
    Path completions =
        Files.createDirectories(Path.of(arguments[0], "bash-completion", "completions"));
    Files.writeString(completions.resolve("offspan"), AutoComplete.bash("offspan", offspan));
  }

  private String manPage(String name, CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    page.append(".TH ").append(name.toUpperCase(Locale.ROOT)).append(" 1 \"\" Offspan\n");
    section("NAME", name + " - " + String.join(" ", spec.usageMessage().description()));
    section(
        "SYNOPSIS",
        new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
            .synopsis(0));
    Map<String, String> commands = new LinkedHashMap<>();
    command
        .getSubcommands()
        .forEach(
            (word, sub) ->
                commands.put(
                    name + "-" + word + "(1)",
                    String.join(" ", sub.getCommandSpec().usageMessage().description())));
    list("COMMANDS", commands);
    Map<String, String> options = new LinkedHashMap<>();
    spec.args().stream()
        .filter(each -> !each.hidden())
        .forEach(each -> options.put(term(each), String.join(" ", each.description())));
    list("OPTIONS", options);
    list("EXIT STATUS", spec.usageMessage().exitCodeList());
    section("NOTES", String.join(" ", spec.usageMessage().footer()).replace("%n", " "));
    section(
        "SEE ALSO",
        (commands.isEmpty() ? "offspan(1), and the" : "The")
            + " manual in the folder docs beside bin.");
    return page.toString();
  }

  private static String term(ArgSpec argument) {
    if (argument instanceof OptionSpec option) {
      return String.join(", ", option.names())
          + (option.arity().max() == 0 ? "" : " " + option.paramLabel());
    }
    return argument.paramLabel();
  }

  private void section(String title, String text) {
    if (!text.isBlank()) {
      page.append(".SH ").append(title).append('\n').append(escaped(text));
    }
  }

  private void list(String title, Map<String, String> items) {
    if (!items.isEmpty()) {
      page.append(".SH ").append(title).append('\n');
      items.forEach(
          (term, text) -> page.append(".TP\n.B\n").append(escaped(term)).append(escaped(text)));
    }
  }

  private static String escaped(String text) {
    return "\\&"
        + text.strip().replaceAll("\\s+", " ").replace("\\", "\\e").replace("-", "\\-")
        + "\n";
  }
}
