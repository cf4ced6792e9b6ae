package offspan.report.wording;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import offspan.report.Access;
import offspan.report.Explanation;
import offspan.report.Frame;
import offspan.report.Memory;
import offspan.report.Race;

/** The sentence that says what happened in a race: who did what, and to which memory. */
final class Lead {
  /**
   * A reason that ends so names the two parties. Only the rules can where those are iterations,
   * which have no construct of their own.
   */
  private static final String NAMING = " may run at the same time";

  private final Wording wording;
  private final Race race;
  private final Party first;
  private final Party second;
  private final Optional<Explanation.Reason> naming;

  Lead(Wording wording, Race race) {
    this.wording = wording;
    this.race = race;
    Function<Frame, String> at = place -> wording.at(place, Wording.home(race));
    first = Party.of(race.first(), race.second(), at);
    second = Party.of(race.second(), race.first(), at);
    naming =
        race.explanation().reasons().stream()
            .filter(reason -> reason.text().endsWith(NAMING))
            .findFirst();
  }

  String sentence() {
    return deeds() + ", and " + ending();
  }

  /** The reasons that the sentence leaves to be given. */
  List<Explanation.Reason> otherReasons() {
    return race.explanation().reasons().stream()
        .filter(reason -> !naming.equals(Optional.of(reason)))
        .toList();
  }

  /** Equal for races between the same constructs, whichever of their threads showed them. */
  Set<String> setting() {
    return naming
        .map(reason -> Set.of(reason.text()))
        .orElseGet(() -> Set.copyOf(List.of(setting(first), setting(second))));
  }

  private static String setting(Party party) {
    return party.kind().one() + party.kind().where();
  }

  private String deeds() {
    Access one = race.first();
    Access other = race.second();
    String memory = name(race.memory());
    Optional<String> named =
        naming.map(reason -> reason.text().substring(0, reason.text().length() - NAMING.length()));
    if (one.kind().equals(other.kind())) {
      return named.orElse(first.and(second)) + " both " + deed(one, "", memory);
    } else if (named.isPresent() || first.equals(second)) {
      return "%s both use %s: one %s, the other %s"
          .formatted(
              named.orElse(first.and(second)),
              memory,
              deed(one, "s", "it"),
              deed(other, "s", "it"));
    }
    return "%s %s, %s %s"
        .formatted(
            first.name(), deed(one, "s", memory), second.after(first), deed(other, "s", "it"));
  }

  private String ending() {
    if (race.handoff()) {
      return "nothing orders them but a value read under a lock from "
          + name(race.standing().cell().orElseThrow());
    }
    return race.uncertain() ? "the trace cannot tell whether they race" : "nothing orders them";
  }

  private String name(Memory memory) {
    String name = wording.memory().name(memory);
    return name.startsWith("the ") || name.startsWith("a ") ? name : "`" + name + "`";
  }

  private static String deed(Access access, String ending, String object) {
    String verb = access.kind().replace("atomic_", "");
    return verb + ending + " " + object + (verb.equals(access.kind()) ? "" : " atomically");
  }
}
