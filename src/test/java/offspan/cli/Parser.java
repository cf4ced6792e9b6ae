package offspan.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import offspan.base.OffspanException;
import offspan.base.duckdb.DuckDb;
import offspan.base.io.TextInput;
import offspan.base.text.ShellWords;
import offspan.compile.Request;
import offspan.datalog.ColumnType;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.RuleFiles;
import offspan.datalog.io.FactReader;
import offspan.datalog.io.TextFormat;
import offspan.datalog.souffle.StagedRules;
import offspan.datalog.syntax.Position;
import offspan.datalog.syntax.SyntaxTree;
import offspan.replay.Replay;
import offspan.report.Report;
import offspan.report.Style;
import offspan.report.filter.Suppressions;
import offspan.report.json.SavedReports;
import offspan.trace.Code;
import offspan.trace.Share;
import offspan.trace.Trace;
import offspan.trace.eventlog.EventLogTrace;
import offspan.trace.recorded.RecordedTrace;
import offspan.trace.recorded.TraceFolder;
import offspan.trace.sword.SwordTrace;
import org.duckdb.DuckDBConnection;

/** The parsers that we wrote. Each may refuse its input, and must do nothing worse. */
enum Parser {
  EVENT_LOG {
    @Override
    void parse(byte[] input, Path folder) throws IOException {
      replay(new EventLogTrace(Files.write(folder.resolve("log"), input)));
    }

    @Override
    List<byte[]> seeds() throws IOException {
      return contents("traces/paper", "src/test/resources/mutation");
    }
  },

  /** Two threads' files, and the table of symbols. */
  SWORD {
    private final List<String> names =
        List.of(
            "symbols.tsv",
            "sword_data/metafile_0",
            "sword_data/datafile_0",
            "sword_data/metafile_1",
            "sword_data/datafile_1");

    @Override
    void parse(byte[] input, Path folder) throws IOException {
      Files.createDirectories(folder.resolve("sword_data"));
      List<byte[]> pieces = split(input, names.size());
      for (int index = 0; index < names.size(); index++) {
        Files.write(folder.resolve(names.get(index)), pieces.get(index));
      }
      replay(new SwordTrace(folder, null));
    }

    @Override
    List<byte[]> seeds() throws IOException {
      List<byte[]> seeds = new ArrayList<>();
      for (String sample :
          List.of("a_master_critical", "f_locks", "h_regions", "j_nested", "k_sizes")) {
        seeds.add(
            join(
                contents(
                    names.stream()
                        .map(name -> "src/test/resources/sword/" + sample + "/" + name)
                        .toArray(String[]::new))));
      }
      return seeds;
    }
  },

  /** A manifest and the records of four threads, given right checksums so as to get past those. */
  TRACE {
    @Override
    void parse(byte[] input, Path folder) throws IOException {
      List<byte[]> pieces = split(input, 5);
      CRC32 checksum = new CRC32();
      checksum.update(pieces.get(0));
      Files.write(folder.resolve("manifest"), pieces.get(0));
      Files.writeString(
          folder.resolve("manifest"),
          "crc32\t" + Long.toHexString(checksum.getValue()) + "\n",
          StandardOpenOption.APPEND);
      for (int thread = 0; thread < 4; thread++) {
        Files.write(
            folder.resolve("thread-" + thread + ".log"), block(thread, pieces.get(1 + thread)));
      }
      replay(
          new RecordedTrace(
              folder, List.of(), input.length % 4 == 0 ? new Share(0.4, 0.7) : Share.ALL));
    }

    @Override
    List<byte[]> seeds() throws IOException {
      Path process = TraceFolder.processes(Path.of("traces/recorded/bank")).get(0);
      String manifest =
          Files.readString(process.resolve("manifest"))
              .replaceFirst("process\t\\w+", "process\t0")
              .replaceFirst("crc32.*\n", "");
      List<byte[]> pieces = new ArrayList<>(List.of(manifest.getBytes(UTF_8)));
      for (int thread = 0; thread < 4; thread++) {
        byte[] log = Files.readAllBytes(process.resolve("thread-" + thread + ".log"));
        byte[] records = Arrays.copyOfRange(log, HEADER, log.length);
        if (log[5] != 0) {
          records = new byte[ByteBuffer.wrap(log).order(ByteOrder.LITTLE_ENDIAN).getInt(32)];
          new ZstdDecompressor()
              .decompress(log, HEADER, log.length - HEADER, records, 0, records.length);
        }
        pieces.add(records);
      }
      return List.of(join(pieces));
    }
  },

  RULES {
    @Override
    void parse(byte[] input, Path folder) throws IOException {
      RuleFiles files =
          new RuleFiles(List.of(Files.write(folder.resolve("rules.dl"), input)), List.of());
      new StagedRules(files).text();
      new EmbeddedEngine(files).relations();
    }

    @Override
    List<byte[]> seeds() throws IOException {
      String program =
          """
          .type Id <: number
          .type Key = Id | number
          .decl edge(a: Id, b: Id, why: symbol) inline
          .decl path, far(a: number, b: number)
          .input edge(IO=file, delimiter=",")
          .output path
          edge(1, 0x2, "a\\tb").
          path(a, b), far(a, b) :- edge(a, b, w), (strlen(cat(w, "x")) > 1; !edge(b, a, _), match("a.*", w)).
          path(a, c + n band 3) :- path(a, b), edge(b, c, _), n = count : { edge(a, _, _) }, c = min x : edge(x, _, _). .plan 1:(2,1)
          """;
      return Stream.concat(
              Stream.of(program.getBytes(UTF_8)), contents("datalog/trace.dl").stream())
          .toList();
    }
  },

  /** The input's length chooses the format. */
  FACTS {
    private final List<Map<String, String>> formats =
        List.of(Map.of(), Map.of("delimiter", ","), Map.of("rfc4180", "true", "headers", "true"));
    private Connection db;

    @Override
    void parse(byte[] input, Path folder) throws IOException, SQLException {
      db = db == null ? DuckDb.open(folder) : db;
      DuckDb.execute(db, "CREATE OR REPLACE TABLE facts (a VARCHAR, b BIGINT, c VARCHAR)");
      TextFormat format = formatOf(formats.get(input.length % formats.size()));
      try (TextInput text = TextInput.open(Files.write(folder.resolve("facts"), input));
          var rows = db.unwrap(DuckDBConnection.class).createAppender("facts")) {
        new FactReader(
                text, format, List.of(ColumnType.SYMBOL, ColumnType.NUMBER, ColumnType.SYMBOL))
            .copyTo(rows);
      }
    }

    @Override
    List<byte[]> seeds() {
      return List.of(
          "a\t1\tb\n".getBytes(UTF_8),
          "[a,b],-2,c\r\n".getBytes(UTF_8),
          "x,y,z\n\"a\"\"\nb\",3,c\n".getBytes(UTF_8));
    }
  },

  /** A saved report, which is then written in every format. */
  REPORT {
    @Override
    void parse(byte[] input, Path folder) throws IOException {
      Report report = SavedReports.merge(List.of(Files.write(folder.resolve("report"), input)));
      for (ReportFormat format : ReportFormat.values()) {
        format.write(report, new Style(true, true, true), Path.of("input"), Writer.nullWriter());
      }
    }

    @Override
    List<byte[]> seeds() {
      return Stream.of(
              Cli.check("traces/recorded/histogram", "--shard=1/1"),
              Cli.check("traces/paper/nested-teams.jsonl"))
          .map(result -> result.json().toString().getBytes(UTF_8))
          .toList();
    }
  },

  /** Suppressions, SQL scripts, --cflags and a compiler's response files. */
  WORDS {
    @Override
    void parse(byte[] input, Path folder) throws IOException {
      String text = new String(input, UTF_8);
      Path file = Files.write(folder.resolve("words"), input);
      SqlScript.of(text);
      switch (input.length % 3) {
        case 0 -> Suppressions.read(file).applyTo(Report.of(List.of()));
        case 1 -> ShellWords.split(text, "--cflags");
        default -> Request.of(List.of("@" + file));
      }
    }

    @Override
    List<byte[]> seeds() {
      return Stream.of(
              "# why\nrace:^a*b$\nrace_top:c",
              "-O2 'a b' \"c\\\"\" -Wl,-s -fsanitize=thread",
              "SELECT ';', $a$ ; $a$ /* */;\n.tables")
          .map(text -> text.getBytes(UTF_8))
          .toList();
    }
  };

  private static final String SEPARATOR = "\n--8<--\n";
  private static final int HEADER = 40;

  abstract void parse(byte[] input, Path folder) throws IOException, SQLException;

  abstract List<byte[]> seeds() throws IOException;

  void accept(byte[] input, Path folder) throws IOException, SQLException {
    try {
      parse(input, folder);
    } catch (OffspanException | InvalidPathException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
    }
  }

  String folderName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Parser named(String folderName) {
    return valueOf(folderName.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  private static TextFormat formatOf(Map<String, String> parameters) {
    SyntaxTree.Name relation =
        new SyntaxTree.Name("facts", new Position(Path.of("rules.dl"), "facts", 0));
    return new TextFormat(new SyntaxTree.Directive(SyntaxTree.Action.INPUT, relation, parameters));
  }

  private static void replay(Trace trace) {
    Replay.run(trace, new Code(), (table, rows) -> {});
  }

  private static byte[] block(int thread, byte[] records) {
    ByteBuffer block = ByteBuffer.allocate(HEADER + records.length).order(ByteOrder.LITTLE_ENDIAN);
    block
        .put("OFSP\1\0\1\0".getBytes(UTF_8))
        .putInt(thread)
        .putInt(records.length)
        .putLong(1)
        .putLong(0)
        .putInt(records.length);
    CRC32C checksum = new CRC32C();
    checksum.update(block.array(), 0, block.position());
    checksum.update(records);
    return block.putInt((int) checksum.getValue()).put(records).array();
  }

  private static List<byte[]> split(byte[] input, int count) {
    String[] pieces = Arrays.copyOf(new String(input, ISO_8859_1).split(SEPARATOR, count), count);
    return Arrays.stream(pieces)
        .map(piece -> piece == null ? new byte[0] : piece.getBytes(ISO_8859_1))
        .toList();
  }

  private static byte[] join(List<byte[]> pieces) {
    return pieces.stream()
        .map(piece -> new String(piece, ISO_8859_1))
        .collect(Collectors.joining(SEPARATOR))
        .getBytes(ISO_8859_1);
  }

  /** The files at or under some paths, C sources aside. */
  private static List<byte[]> contents(String... paths) throws IOException {
    List<byte[]> contents = new ArrayList<>();
    for (String path : paths) {
      try (Stream<Path> files = Files.walk(Path.of(path))) {
        for (Path file :
            files
                .filter(each -> Files.isRegularFile(each) && !each.toString().endsWith(".c"))
                .sorted()
                .toList()) {
          contents.add(Files.readAllBytes(file));
        }
      }
    }
    return contents;
  }
}
