package offspan.record;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a C program of random loop nests over one array, a function for each. The compiler knows
 * neither the values of {@code n} nor that the pointers alias.
 */
final class LoopNests {
  private static final List<String> TYPES = List.of("char", "short", "int", "double", "triple");
  private static final int[] UNKNOWNS = {0, 1, 2, 3, 5, 8, 13, -1, -4};

  private static final String PROGRAM =
      """
      typedef struct { int x, y, z; } triple;
      _Alignas(16) char cells[1 << 21];
      volatile int unknown[] = {%s};
      %s
      int main(void) {
        int n[9];
        for (int i = 0; i < 9; i++) n[i] = unknown[i];
      #pragma omp parallel num_threads(2)
      #pragma omp single
        {
      %s
        }
      }
      """;

  private final Random random;

  LoopNests(long seed) {
    random = new Random(seed);
  }

  String program(int nests) {
    StringBuilder functions = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (int nest = 0; nest < nests; nest++) {
      String type = TYPES.get(random.nextInt(TYPES.size()));
      functions.append(
          """
          __attribute__((noinline)) void nest%d(%2$s *p, %2$s *q, int *given) {
          int n[9] = {%3$s};
          %4$s}
          """
              .formatted(nest, type, each("given[%d]"), loop(0, 1 + random.nextInt(4), type)));
      calls.append(
          "nest%d((void *)(cells + (1 << 20)), (%s *)(cells + (1 << 20)) + %d, n);\n"
              .formatted(nest, type, random.nextInt(3) * random.nextInt(40)));
    }
    String values =
        IntStream.of(UNKNOWNS).mapToObj(String::valueOf).collect(Collectors.joining(", "));
    return PROGRAM.formatted(values, functions, calls);
  }

  private static String each(String format) {
    return IntStream.range(0, UNKNOWNS.length)
        .mapToObj(format::formatted)
        .collect(Collectors.joining(", "));
  }

  private String loop(int depth, int deepest, String type) {
    String i = "i" + depth;
    String bound = depth > 0 && random.nextInt(5) == 0 ? "i" + (depth - 1) : number();
    String head =
        oneOf(
            "for (int I = 0; I < B; I++)",
            "for (long I = 0; I < B; I++)",
            "for (int I = B; I >= 0; I--)",
            "for (int I = 1; I <= B; I += 3)",
            "for (unsigned char I = 250; I != (unsigned char)(B & 15); I++)",
            "for (int I = 0; I * I < B + 20; I++)");
    StringBuilder body = new StringBuilder(statements(depth, type));
    if (depth + 1 < deepest) {
      body.append(oneOf("", "", "if (" + condition(depth) + ")\n"))
          .append(loop(depth + 1, deepest, type));
      body.append(statements(depth, type));
    }
    return head.replace("I", i).replace("B", bound) + " {\n" + body + "}\n";
  }

  private String statements(int depth, String type) {
    StringBuilder text = new StringBuilder();
    for (int count = random.nextInt(4); count > 0; count--) {
      String access = element(depth) + " = " + element(depth) + ";\n";
      String condition = "if (" + condition(depth) + ") ";
      text.append(
          oneOf(
              access,
              access,
              access,
              type.equals("triple") ? element(depth) + ".y = 1;\n" : element(depth) + " = 1;\n",
              condition + access,
              condition + access + "else " + element(depth) + " = " + element(depth) + ";\n",
              condition + oneOf("break;\n", "continue;\n", "return;\n")));
    }
    return text.toString();
  }

  private String element(int depth) {
    StringBuilder index = new StringBuilder(number());
    for (int level = 0; level <= depth; level++) {
      index.append(
          " + i%d * %s".formatted(level, oneOf("0", "1", "1", "-1", "2", "-7", "16", number())));
    }
    return oneOf("p", "q") + "[" + index + "]";
  }

  private String condition(int depth) {
    String i = "i" + random.nextInt(depth + 1);
    return oneOf(number() + " > 2", i + " == " + number(), i + " & 1", i + " * 7 % 11 == 6");
  }

  private String number() {
    return random.nextInt(3) == 0
        ? Integer.toString(random.nextInt(12))
        : "n[" + random.nextInt(UNKNOWNS.length) + "]";
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
