package offspan;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> STAGES =
      List.of(
          "base",
          "trace",
          "replay",
          "store",
          "datalog",
          "analysis",
          "compile",
          "record",
          "report",
          "cluster",
          "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("offspan");

  @Test
  void eachStageDependsOnlyOnEarlierOnes() {
    for (int stage = 1; stage < STAGES.size(); stage++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(STAGES.subList(0, stage)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(STAGES.subList(stage, STAGES.size())))
          .check(CLASSES);
    }
  }

  @Test
  void thePackagesOfReportsAndOfTheBaseFormNoCycle() {
    slices()
        .matching("offspan.(**)")
        .should()
        .beFreeOfCycles()
        .check(CLASSES.that(resideInAnyPackage(packages(List.of("base", "report")))));
  }

  @Test
  void everyPackageBelongsToAStage() {
    noClasses().should().resideOutsideOfPackages(packages(STAGES)).check(CLASSES);
  }

  @Test
  void datalogKnowsNothingOfTraces() {
    noClasses()
        .that()
        .resideInAPackage("offspan.datalog..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(List.of("trace", "replay", "store")))
        .check(CLASSES);
  }

  private static String[] packages(List<String> stages) {
    return stages.stream().map(stage -> "offspan." + stage + "..").toArray(String[]::new);
  }
}
