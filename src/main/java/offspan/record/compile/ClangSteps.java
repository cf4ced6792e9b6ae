package offspan.record.compile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import offspan.OffspanException;
import offspan.Scratch;
import offspan.Subprocess;
import offspan.record.ir.IrEditor;
import offspan.record.ir.UnknownIrException;
import offspan.report.Terminal;

/** Compiles one source in three steps, so that its IR can be edited between them. */
record ClangSteps(int version, Scratch scratch) {
  /** The first clang whose pointers have no types. */
  private static final int OLDEST = 15;

  /** The first clang that accepts gaps between numbered values, as naming some of them leaves. */
  private static final int OLDEST_TO_KEEP_LINES = 18;

  private static final List<String> NO_PASSES = List.of("-disable-llvm-passes");

  private static final List<String> SANITIZING =
      llvm(
          // Which reads are mere updates is for us to decide.
          "-tsan-instrument-read-before-write",
          // These would move accesses away from their lines, or add some.
          "-disable-licm-promotion",
          "-simplifycfg-hoist-common=false",
          "-simplifycfg-sink-common=false",
          "-simplifycfg-hoist-cond-stores=false",
          "-simplifycfg-merge-cond-stores=false",
          // Each copy of an access would be a site of its own, with gaps in its footprint.
          "-unroll-runtime=false");

  /** A hook is known by its return address, so two must never share a call. */
  private static final List<String> GENERATING = llvm("-enable-tail-merge=false");

  /** Returns the exit status. */
  int run(ClangJob job) {
    Path plain = scratch.resolve("plain.ll");
    try {
      int status = Subprocess.run(job.writing(plain).with(NO_PASSES).process().inheritIO());
      if (status == 0) {
        return finish(job, plain);
      }
      if (Files.isRegularFile(Path.of(job.output()), NOFOLLOW_LINKS)) {
        Files.delete(Path.of(job.output())); // As clang does, lest an old object pass for new.
      }
      return status;
    } catch (IOException e) {
      throw OffspanException.io("compile", Path.of(job.input()), e);
    }
  }

  private int finish(ClangJob job, Path plain) throws IOException {
    try {
      generate(job, plain);
      return 0;
    } catch (UnknownIrException e) {
      // If the fault is the program's, as with bad inline assembly, clang now says so.
      int status = Subprocess.run(job.reading(plain).process().inheritIO());
      if (status == 0) {
        System.err.println(
            Terminal.printable(
                "offspan: warning: %s: cannot edit the IR of clang %d (%s). Sections, wide accesses"
                        .formatted(job.input(), version, e.getMessage())
                    + " and floating-point atomics may go unseen; clang 19 is known to work"));
      }
      return status;
    }
  }

  private void generate(ClangJob job, Path plain) throws IOException {
    if (version < OLDEST) {
      throw new UnknownIrException("it is too old");
    }
    Path edited = scratch.resolve("edited.ll");
    Path sanitized = scratch.resolve("sanitized.ll");
    boolean keepLines = job.optimises() && version >= OLDEST_TO_KEEP_LINES;
    Files.writeString(
        edited,
        IrEditor.beforeSanitizer(Files.readString(plain, ISO_8859_1), keepLines),
        ISO_8859_1);
    quietly(job.reading(edited).writing(sanitized).with(SANITIZING));
    String hooked = IrEditor.afterSanitizer(Files.readString(sanitized, ISO_8859_1));
    String fast = job.optimises() ? IrEditor.withFastPaths(hooked) : hooked;
    Files.writeString(edited, IrEditor.withClangEntries(fast), ISO_8859_1);
    quietly(job.reading(edited).with(NO_PASSES).with(GENERATING));
  }

  /** Runs a job whose complaints, if it fails, are about our IR and not about the user's source. */
  private void quietly(ClangJob job) throws IOException {
    Path errors = scratch.resolve("errors");
    int status = Subprocess.run(job.process().inheritIO().redirectError(errors.toFile()));
    if (status != 0) {
      throw new UnknownIrException(
          Files.readString(errors, ISO_8859_1).lines().findFirst().orElse("status " + status));
    }
    Files.copy(errors, System.err);
  }

  private static List<String> llvm(String... options) {
    return Stream.of(options).flatMap(option -> Stream.of("-mllvm", option)).toList();
  }
}
