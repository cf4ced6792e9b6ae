package offspan.report.filter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.base.io.TextInput;
import offspan.report.Frame;
import offspan.report.Memory;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.stored.FunctionNames;
import offspan.report.stored.Stacks;
import offspan.store.Database;

/** A suppression file in ThreadSanitizer's format. */
public final class Suppressions {
  public static final Suppressions NONE = new Suppressions(List.of());

  private static final Pattern ENTRY =
      Pattern.compile("(race|race_top|mutex|thread|signal|deadlock|called_from_lib):(.+)");

  private record Entry(String type, String pattern) {
    boolean matchesStack(List<Frame> stack) {
      int depth = type.equals("race") ? stack.size() : type.equals("race_top") ? 1 : 0;
      return stack.stream()
          .limit(depth)
          .flatMap(
              frame -> Stream.of(frame.symbol(), frame.function(), frame.file(), frame.module()))
          .anyMatch(name -> matches(pattern, name));
    }

    boolean matchesRace(Race race) {
      boolean global = type.equals("race") && race.memory().kind().equals("global");
      return (global && namesOf(race.memory()).anyMatch(name -> matches(pattern, name)))
          || race.accesses().stream().anyMatch(access -> matchesStack(access.stack()));
    }

    private static Stream<String> namesOf(Memory global) {
      return Stream.of(global.name(), global.detail().symbol(), global.detail().module());
    }

    @Override
    public String toString() {
      return type + ":" + pattern;
    }
  }

  private final List<Entry> entries;

  private Suppressions(List<Entry> entries) {
    this.entries = entries;
  }

  public static Suppressions read(Path file) {
    Set<Entry> entries = new LinkedHashSet<>();
    try (TextInput input = TextInput.openCommented(file)) {
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        String text = line.strip();
        Matcher entry = ENTRY.matcher(text);
        if (!text.startsWith("#") && text.codePoints().anyMatch(c -> c == TextInput.BAD_BYTE)) {
          throw input.error(TextInput.NOT_UTF_8);
        } else if (entry.matches()) {
          entries.add(new Entry(entry.group(1), entry.group(2).strip()));
        } else if (!text.isEmpty() && !text.startsWith("#")) {
          throw input.error(
              "expected a suppression such as race:NAME or race_top:NAME, or a # comment");
        }
      }
      if (input.cutShort()) {
        throw input.error("the file is cut short");
      }
    }
    return new Suppressions(List.copyOf(entries));
  }

  /** For each site, a number that it shares with those whose own stack the same entries match. */
  public Map<Integer, Integer> siteGroups(Database database) {
    if (entries.isEmpty()) {
      return Map.of();
    }
    Stacks stacks = new Stacks(database);
    Map<List<Entry>, Integer> numbers = new HashMap<>();
    Map<Integer, Integer> groups = new HashMap<>();
    database.scanTemporary(
        "SELECT site, stack FROM sites ORDER BY site",
        row -> {
          List<Frame> stack =
              FunctionNames.readable(stacks.of((int) row[1]), FunctionNames.Owner.UNKNOWN);
          List<Entry> matching =
              entries.stream().filter(entry -> entry.matchesStack(stack)).toList();
          groups.put((int) row[0], numbers.computeIfAbsent(matching, unused -> numbers.size()));
        });
    return groups;
  }

  /** Marks the findings that some entry matches, and lists the entries that match none. */
  public Report applyTo(Report report) {
    List<Entry> unused = new ArrayList<>(entries);
    List<Race> findings = new ArrayList<>();
    for (Race race : report.findings()) {
      List<Entry> matching = entries.stream().filter(entry -> entry.matchesRace(race)).toList();
      unused.removeAll(matching);
      findings.add(matching.isEmpty() ? race : race.suppressedBy(matching.get(0).toString()));
    }
    return new Report(
        report.complete(),
        report.warnings(),
        report.unchecked(),
        findings,
        report.ownFindings(),
        unused.stream().map(Entry::toString).toList(),
        report.shard());
  }

  @Override
  public String toString() {
    return entries.stream().map(Entry::toString).collect(Collectors.joining("\n"));
  }

  /** A pattern matches anywhere in a name, unless ^ or $ ties it to an end. * is any text. */
  static boolean matches(String pattern, String name) {
    int dollar = pattern.indexOf('$');
    String tied = (dollar < 0 ? pattern + "*" : pattern.substring(0, dollar));
    String[] parts = (tied.startsWith("^") ? tied.substring(1) : "*" + tied).split("\\*", -1);
    String last = parts[parts.length - 1];
    if (name.isEmpty() || !name.startsWith(parts[0]) || !name.endsWith(last)) {
      return false;
    }
    int position = parts[0].length();
    for (int part = 1; part < parts.length - 1; part++) {
      int found = name.indexOf(parts[part], position);
      if (found < 0) {
        return false;
      }
      position = found + parts[part].length();
    }
    return parts.length == 1 ? name.equals(last) : position <= name.length() - last.length();
  }
}
