package offspan.record;

import java.util.Random;

/**
 * Writes a program of random parallel kernels over one array, in C or in Fortran. Bounds and
 * pointers lie in memory that the kernels may overwrite, for all that the compiler knows. No two
 * accesses of a kernel have one index, and values that race steer nothing.
 */
final class Kernels {
  private static final String C =
      """
      int cells[1 << 19], order[64];
      struct grid { int *p, *q, rows, columns, layers, width; } mesh;
      #define p(i, k) g->p[(k) * g->width + (i)]
      #define q(i, k) g->q[(k) * g->width + (i)]
      #define order(i) order[i]
      #define mod(a, b) ((a) %% (b))
      __attribute__((noinline)) void put(int *cell, int value) {
        *cell = value;
      }
      %s
      int main(void) {
        for (int i = 0; i < 64; i++) order[i] = i * 37 %% 64;
      %s}
      """;

  private static final String FORTRAN =
      """
      module mesh
        implicit none
        integer, target, bind(c, name='cells') :: cells(2**19)
        integer :: order(0:63), rows, columns, layers
        integer, pointer :: p(:, :), q(:, :)
      contains
      subroutine put(cell, value)
        integer :: cell
        integer, value :: value
        cell = value
      end subroutine
      %s
      end module
      program main
        use mesh
        integer :: i
        order = [(mod(i * 37, 64), i = 0, 63)]
      %s
      end program
      """;

  private final Random random;
  private final boolean fortran;
  private int accesses;

  Kernels(long seed, boolean fortran) {
    this.random = new Random(seed);
    this.fortran = fortran;
  }

  String program(int kernels) {
    StringBuilder functions = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (int kernel = 0; kernel < kernels; kernel++) {
      functions.append(
          in(
                  "__attribute__((noinline)) void kernel%d(struct grid *g) {\n%s}\n",
                  "subroutine kernel%d\ninteger :: f, k, i, s, d, own(4)\n%send subroutine\n")
              .formatted(kernel, nest()));
      calls.append(
          in(
                  "mesh = (struct grid){cells + 8192, cells + 8192 + %d, %d, %d, 2, 2048};\n"
                      + "kernel%d(&mesh);\n",
                  "p(-64:1983, -4:91) => cells\nq(-64:1983, -4:91) => cells(1 + %d:)\n"
                      + "rows = %d; columns = %d; layers = 2\ncall kernel%d\n")
              .formatted(
                  random.nextInt(3) == 0 ? 0 : 1 << 18,
                  2 + random.nextInt(14),
                  random.nextInt(4) == 0 ? 3 : 30 + random.nextInt(30),
                  kernel));
    }
    return in(C, FORTRAN).formatted(functions, calls);
  }

  private String nest() {
    accesses = 0;
    String schedule = oneOf("", "", " schedule(static, 3)", " schedule(dynamic, 5)");
    String own = in("", " private(s, d, own)");
    String parallel = in("#pragma omp parallel for", "!$omp parallel do") + schedule + own;
    String simd = in("#pragma omp simd", "!$omp simd") + own + oneOf("", "", " safelen(4)") + "\n";
    String row = loop("i", "columns", body());
    return switch (random.nextInt(5)) {
      case 0 -> parallel + " collapse(2)\n" + loop("k", "rows", row);
      case 1 ->
          parallel
              + " collapse(3)\n"
              + loop("f", "layers", loop("k", "rows", row.replace(" k", " 16 * f + k")));
      case 2 -> parallel + "\n" + loop("k", "rows", row);
      default -> parallel + "\n" + loop("k", "rows", simd + row);
    };
  }

  private String loop(String index, String bound, String body) {
    return in("for (int I = 0; I < g->B; I++) {\n%s}\n", "do I = 0, B - 1\n%send do\n")
        .replace("I", index)
        .replace("B", bound)
        .formatted(body);
  }

  private String body() {
    StringBuilder text = new StringBuilder(in("int d, own[5];\n", ""));
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      text.append(statement());
    }
    return text.toString();
  }

  private String statement() {
    String assignment = end(element("p") + " = " + element(oneOf("p", "q", "q")) + " + 1");
    String condition = oneOf("mod(i, 3) == 1", "order(i) > 40", "i > 20", "mod(i + k, 7) == 0");
    String four = in("for (int s = 1; s <= 4; s++) {\n%s}\n", "do s = 1, 4\n%send do\n");
    String local = in("own[s]", "own(s)");
    return switch (random.nextInt(9)) {
      case 0 -> branch(condition, assignment, "");
      case 1 -> branch(condition, assignment, end(element("p") + " = " + element("q")));
      case 2 ->
          branch(condition, end("d = i - 1"), end("d = i"))
              + end(element("p") + " = " + element(oneOf("p", "q"), "d"));
      case 3 ->
          four.formatted(end(local + " = " + element("q", "i + 3 * s")))
              + four.formatted(end(element("p", "4 * i + s") + " = " + local));
      case 4 -> end(in("put(&", "call put(") + element("p") + ", " + element("q") + ")");
      case 5 ->
          fortran
              ? "p(16 * i + 12:16 * i + 15, k) = q(16 * i + %d:16 * i + %d, k + 1)\n"
                  .formatted(++accesses, accesses + 3)
              : assignment;
      case 6 -> sparseRow(in("own[1]", "own(1)"));
      default -> assignment;
    };
  }

  /** Gathers in a pattern that moves on with the column, as a matrix on a regular grid does. */
  private String sparseRow(String sum) {
    String gather = end(sum + " = " + sum + " + " + element(oneOf("p", "q"), "i + order(s)"));
    return end(sum + " = 0")
        + loop("s", "layers * 10", gather)
        + end(element("p") + " = " + sum + " / 32");
  }

  private String branch(String condition, String then, String otherwise) {
    return in("if (%s) {\n%s} else {\n%s}\n", "if (%s) then\n%selse\n%send if\n")
        .formatted(condition, then, otherwise);
  }

  private String element(String array) {
    return element(array, oneOf("i", "i", "i", "i", "i + 1", "60 - i", "order(i)", "i / 2"));
  }

  /** Most keep to a column of their own, and some reach that of another access. */
  private String element(String array, String column) {
    String row = oneOf(" k", " k", " k", " k", " k", " k + 1");
    int step = random.nextInt(4) == 0 ? 1 : 7;
    return "%s(%d * (%s) + %d,%s)".formatted(array, step, column, ++accesses, row);
  }

  private String end(String statement) {
    return statement + in(";\n", "\n");
  }

  private String in(String c, String inFortran) {
    return fortran ? inFortran : c;
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
