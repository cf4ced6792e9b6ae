package offspan.trace.eventlog;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.base.Resources;
import offspan.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lines about a program's own threads and read locks. */
class ThreadLinesTest {
  private static final String LOG =
      """
      {'format':'offspan-event-log','version':%d}
      {'thread':0,'event':'thread_create','id':'writer'}
      {'thread':1,'event':'thread_start','id':'writer'}
      {'thread':1,'event':'implicit_task','endpoint':'begin','flags':['initial']}
      {'thread':0,'event':'mutex_acquired','kind':'pthread','wait_id':7,'read_only':1}
      {'thread':1,'event':'mutex_acquired','kind':'pthread','wait_id':7,'read_only':1}
      {'thread':0,'event':'read','address':64,'size':8,'line':1}
      {'thread':1,'event':'write','address':64,'size':8,'line':2}
      {'thread':0,'event':'mutex_released','kind':'pthread','wait_id':7}
      {'thread':1,'event':'mutex_released','kind':'pthread','wait_id':7}
      {'thread':1,'event':'implicit_task','endpoint':'end'}
      {'thread':0,'event':'thread_join','id':'writer'}
      {'thread':0,'event':'write','address':64,'size':8,'line':3}
      """;

  @TempDir private Path folder;

  @Test
  void theyFitTheSchemaAndSurviveADatabase() throws IOException {
    Path log = write(LOG.formatted(2));
    JsonSchema schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(Resources.text("schemas/event-log.schema.json"));
    Path database = folder.resolve("run.duckdb");
    Cli.run("ingest", log, "--output", database);

    assertThat(Files.readAllLines(log))
        .allSatisfy(line -> assertThat(schema.validate(line, InputFormat.JSON)).isEmpty());
    assertThat(Cli.check(log).racingLines()).containsExactly("1-2");
    assertThat(Cli.check(database).json()).isEqualTo(Cli.check(log).json());
    assertThat(Cli.check(log).json().get("warnings")).isEmpty();
  }

  @Test
  void neitherVersionOneNorThePapersModelPlacesAThread() throws IOException {
    assertThat(Cli.check(write(LOG.formatted(1))).status()).isEqualTo(3);
    assertThat(Cli.check(write(LOG.formatted(2)), "--model=paper").status()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'thread':0,'event':'thread_join','id':5}  | the thread 5 was never created
      {'thread':2,'event':'thread_start','id':5} | the thread 5 was never created
      {'thread':0,'event':'thread_create'}       | id
      """)
  void impossibleOnesAreRefused(String line, String message) throws IOException {
    Cli.check(write(LOG.formatted(2) + line + "\n")).assertRefused(message);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("log.jsonl"), text.replace('\'', '"'));
  }
}
