package offspan.record;

import java.util.Random;

/**
 * Writes a C program of random parallel loops, each in a function with arrays of its own. Defining
 * {@code APART} gives each iteration its own thread, or each chunk where the directive names one.
 * The values that race steer nothing, so both builds make the same accesses.
 */
final class ParallelLoops {
  /** No loop has more iterations. */
  static final int MOST_ITERATIONS = 24;

  private static final String PROGRAM =
      """
      #include <omp.h>
      #ifdef APART
      #define SCHEDULE(chunk, ...) schedule(static, chunk)
      #define TASKS grainsize(1)
      #else
      #define SCHEDULE(chunk, ...) __VA_ARGS__
      #define TASKS num_tasks(2)
      #endif
      enum { ROOM = 1024 };
      int shuffled[ROOM], repeating[ROOM];
      %s
      int main(void) {
        for (int i = 0; i < ROOM; i++) shuffled[i] = i * 37 %% 101, repeating[i] = i * i %% 59;
      %s}
      """;

  private static final String FUNCTION =
      """
      TYPE a_N[2 * ROOM], b_N[2 * ROOM], table_N[2 * ROOM], slots_N[64][4];
      __attribute__((noinline)) void add_N(TYPE *cell) {
        *cell += 1;
      }
      __attribute__((noinline)) void loop_N(TYPE *p, TYPE *q, TYPE *table, int n) {
      #pragma omp parallel
        {
          TYPE own[4] = {0};
          int me = %s;
      %s  }
      }
      """;

  private final Random random;

  ParallelLoops(long seed) {
    random = new Random(seed);
  }

  String program(int loops) {
    StringBuilder functions = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (int loop = 0; loop < loops; loop++) {
      String type = oneOf("char", "short", "int", "long", "double");
      functions.append(function().replace("TYPE", type).replace("_N", "_" + loop));
      int iterations = 4 * (2 + random.nextInt(MOST_ITERATIONS / 4 - 1));
      calls.append(
          "  loop_N(a_N + ROOM, b_N + ROOM, table_N + ROOM, %d);\n"
              .formatted(iterations)
              .replace("_N", "_" + loop));
    }
    return PROGRAM.formatted(functions, calls);
  }

  private String function() {
    int shape = random.nextInt(8);
    if (shape == 0) {
      return FUNCTION.formatted(
          "0", "#pragma omp single\n" + loop("taskloop TASKS firstprivate(own)", false));
    }
    boolean knowsThread = random.nextBoolean();
    String first = shape == 1 ? loop("for SCHEDULE(1, ) nowait", knowsThread) : "";
    String schedule = shape == 1 ? "SCHEDULE(1, )" : schedule();
    return FUNCTION.formatted(
        knowsThread ? "omp_get_thread_num()" : "0", first + loop("for " + schedule, knowsThread));
  }

  private String schedule() {
    int chunk = 1 + random.nextInt(4);
    return oneOf(
        "SCHEDULE(1, )",
        "SCHEDULE(1, schedule(static))",
        "SCHEDULE(1, schedule(guided))",
        "SCHEDULE(1, schedule(runtime))",
        "SCHEDULE(%d, schedule(static, %<d))".formatted(chunk),
        "SCHEDULE(%d, schedule(dynamic, %<d))".formatted(chunk));
  }

  /** Each loop has {@code n} iterations, and its body numbers them as {@code i}. */
  private String loop(String directive, boolean knowsThread) {
    String head =
        oneOf(
            "\nfor (int i = 0; i < n; i++) {\n",
            "\nfor (int i = 0; i < n; i++) {\n",
            "\nfor (long i = n - 1; i >= 0; i--) {\n",
            "\nfor (unsigned u = 5; u < 5 + 3u * n; u += 3) { int i = (u - 5) / 3;\n",
            " collapse(2)\nfor (int r = 0; r < n / 4; r++) for (int c = 0; c < 4; c++) { int i = 4 * r + c;\n");
    StringBuilder body = new StringBuilder();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      body.append(statement(knowsThread)).append("\n");
    }
    return "#pragma omp " + directive + head + body + "}\n";
  }

  private String statement(boolean knowsThread) {
    String inner =
        "for (int k = 0; k < %s; k++) ".formatted(oneOf("3", "4", "5", "n / 4", "i % 5"));
    return oneOf(
        element() + " = table[" + index() + "];",
        element() + " = " + element() + " + 1;",
        element() + " += 2;",
        "if (i %% %d == 1) %s = 3;".formatted(2 + random.nextInt(9), element()),
        "if (i == %d) %s = 4;".formatted(random.nextInt(8), element()),
        inner + oneOf("p", "q") + oneOf("[4 * i + k]", "[k * n + i]", "[-5 * i - k]") + " += 5;",
        // Within a global function or gcc's floating-point update, no address is seen to be shared.
        (knowsThread ? "*(&%s) += 1;" : "add_N(&%s);").formatted(element()),
        "#pragma omp atomic"
            + (knowsThread ? " write\n%s = 6;" : "\n%s += 6;").formatted(element()),
        "#pragma omp critical\n" + element() + " += 7;",
        (knowsThread ? "slots_N[me]" : "own") + "[i % 4] += table[i];");
  }

  private String element() {
    return oneOf("p", "q") + "[" + index() + "]";
  }

  private String index() {
    int small = 1 + random.nextInt(5);
    return oneOf(
        "i",
        "i",
        "i",
        "i + " + small,
        "i + n",
        "n - i",
        small + " * i",
        "i / " + small,
        "i % " + (10 + small),
        "shuffled[i]",
        "repeating[i + " + small + "]");
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
