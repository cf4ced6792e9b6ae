package offspan.trace.eventlog;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import offspan.base.OffspanException;
import offspan.trace.Event;
import offspan.trace.ImpossibleEventException;
import offspan.trace.SourceFrame;
import offspan.trace.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The log as a whole: header, encodings, damage, order and places. */
class EventLogTraceTest {
  private static final Path EXAMPLE = Path.of("traces/paper/nested-teams.jsonl");
  private static final String FLUSH = "{'thread':0,'event':'flush'}";

  @TempDir Path folder;

  @Test
  void readsGzipAndUtf16() throws IOException {
    String text = Files.readString(EXAMPLE);
    for (byte[] bytes : List.of(gzip(text), text.replace("\n", "\r\n\r\n").getBytes(UTF_16))) {
      Path file = Files.write(folder.resolve("log"), bytes);
      assertThat(EventLogTrace.recognises(file)).isTrue();
      assertThat(ReadLog.of(file).calls).isEqualTo(ReadLog.of(EXAMPLE).calls);
    }
  }

  @Test
  void recognisesNothingElse() throws IOException {
    assertThat(EventLogTrace.recognises(folder)).isFalse();
    for (String content : List.of("", "int main() {}", "{1234567DUCK")) {
      assertThat(EventLogTrace.recognises(text(content))).isFalse();
    }
  }

  @Test
  void explainsTheHeader() throws IOException {
    assertRefused(text(""), "empty");
    assertRefused(text("{\"thread\":0,\"event\":\"flush\"}\n"), ReadLog.HEADER.strip());
    assertRefused(text(ReadLog.HEADER.replace("3", "99")), ":1: this is version 99");
    assertRefused(text(ReadLog.HEADER + ReadLog.HEADER), ":2: a second header");
    assertRefused(text("{\n\"format\": 1\n}\n"), "one whole JSON object on each line");
    assertRefused(text("[" + ReadLog.HEADER + "]"), "one whole JSON object on each line");
  }

  @Test
  void namesALineAboveTheHeader() throws IOException {
    Path file = text("# my log\n" + ReadLog.HEADER);
    assertThat(EventLogTrace.recognises(file)).isTrue();
    assertRefused(file, ":1: bad JSON");
  }

  @Test
  void warnsWhereverTheLastLineIsCut() throws IOException {
    String whole = Files.readString(ReadLog.write(folder, FLUSH));
    String last = "{\"thread\":0,\"stack\":[{\"line\":12}],\"comment\":true,\"event\":\"flush\"}";
    for (int length = 1; length < last.length(); length++) {
      ReadLog log = ReadLog.of(text(whole + last.substring(0, length)));
      assertThat(log.events).hasSize(1);
      assertIncomplete(log, ":3: the log ends in the middle");
    }
    assertThat(ReadLog.of(text(whole + last)).warnings).isEmpty();
  }

  @Test
  void warnsOfACutGzipStream() throws IOException {
    String events = (FLUSH + "\n").replace('\'', '"').repeat(50_000);
    byte[] whole = gzip(ReadLog.HEADER + events);
    for (int lost : new int[] {1, 8, whole.length / 3}) {
      Path file = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - lost));
      ReadLog log = ReadLog.of(file);
      assertIncomplete(log, file + ":");
      assertThat(log.events).hasSizeGreaterThan(25_000);
    }
  }

  @Test
  void warnsOnceOfAnEventThatLooksMisspelt() throws IOException {
    String slip = "{'thread':0,'event':'mutex_aquired'}";
    assertIncomplete(ReadLog.of(ReadLog.write(folder, slip, slip)), "\"mutex_acquired\"?");
    String store = "{'thread':0,'event':'store','address':8,'size':4}";
    assertIncomplete(ReadLog.of(ReadLog.write(folder, store)), ":2: the event \"store\"");
  }

  @Test
  void saysWhereAnImpossibleEventStands() throws IOException {
    Path file = ReadLog.write(folder, "", FLUSH);
    ReadLog sink =
        new ReadLog() {
          @Override
          public void event(Event event) {
            throw new ImpossibleEventException("not now");
          }
        };
    assertThatThrownBy(() -> new EventLogTrace(file).read(sink.code, sink))
        .isInstanceOf(OffspanException.class)
        .hasMessage(file + ":3: not now");
  }

  @Test
  void deliversAccessesBeforeTheirThreadsNextEventAndBeforeMemoryIsReused() throws IOException {
    Path file =
        ReadLog.write(
            folder,
            "{'thread':1,'event':'read','address':8,'size':4}",
            "{'thread':0,'event':'write','address':8,'size':4}",
            FLUSH,
            "{'thread':0,'event':'deallocate','address':8}",
            "{'thread':2,'event':'read','address':8,'size':4}");
    assertThat(ReadLog.of(file).calls)
        .containsExactly(
            "write by 0: 8 4 0 1",
            "flush/seq_cst/none 0 0 0 0",
            "read by 1: 8 4 0 1",
            "deallocate//none 8 0 0 0",
            "read by 2: 8 4 0 1");
  }

  @Test
  void givesEachNameOneNumber() throws IOException {
    String lock = "{'thread':0,'event':'lock_init','kind':'lock','wait_id':'%s'}";
    Path file =
        ReadLog.write(folder, lock.formatted("a"), lock.formatted("b"), lock.formatted("a"));
    List<Event> events = ReadLog.of(file).events;
    assertThat(events.get(0).id()).isEqualTo(events.get(2).id()).isNotEqualTo(events.get(1).id());
  }

  @Test
  void locatesAccesses() throws IOException {
    String beside = Files.createFile(folder.resolve("here.c")).toString();
    String read = "{'thread':0,'event':'read','address':8,'size':4";
    Path file =
        ReadLog.write(
            folder,
            read
                + ",'file':'here.c','line':3,'column':5,'function':'f','pc':64,"
                + "'stack':[{'file':'gone.c','line':7,'pc':64},{'function':'main'}]}",
            read + "}",
            read + ",'pc':'0x80'}");
    ReadLog log = ReadLog.of(file);

    assertThat(log.framesOfSite(1))
        .containsExactly(
            new SourceFrame("f", beside, 3, 5),
            new SourceFrame("", "gone.c", 7, 0),
            new SourceFrame("main", "", 0, 0));
    assertThat(log.framesOfSite(2)).containsExactly(new SourceFrame("", file.toString(), 3, 0));
    assertThat(log.framesOfSite(3)).isEmpty();
    assertThat(log.code.pcs()).contains(0x40L, 0x80L);
  }

  private static void assertIncomplete(ReadLog log, String message) {
    assertThat(log.warnings).singleElement().matches(Warning::incomplete);
    assertThat(log.warnings.get(0).message()).contains(message);
  }

  private static void assertRefused(Path file, String problem) {
    assertThatThrownBy(() -> ReadLog.of(file))
        .isInstanceOf(OffspanException.class)
        .hasMessageStartingWith(file + ":")
        .hasMessageContaining(problem);
  }

  private Path text(String content) throws IOException {
    return Files.writeString(folder.resolve("text"), content);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
