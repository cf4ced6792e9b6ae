package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every input that once broke a parser under scripts/fuzz. */
class FuzzFindingsTest {
  @ParameterizedTest
  @EnumSource(Parser.class)
  @Timeout(60)
  void isReadOrRefused(Parser parser, @TempDir Path folder) throws IOException {
    List<byte[]> inputs = new ArrayList<>(parser.seeds());
    File[] findings = Path.of("src/test/resources/fuzz", parser.folderName()).toFile().listFiles();
    for (File finding : findings == null ? new File[0] : findings) {
      inputs.add(Files.readAllBytes(finding.toPath()));
    }
    assertThat(inputs).isNotEmpty().allSatisfy(input -> parser.accept(input, folder));
  }
}
