package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.cli.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs of several files and modules. */
class LibraryCallsTest {
  @TempDir private Path folder;
  private Workshop shop;

  @BeforeEach
  void open() throws IOException {
    shop = new Workshop(folder);
  }

  @Test
  void threadLocalStorageOfALibraryThatIsLoadedLateFollowsItsThread() throws IOException {
    write("late.c", "static __thread int cell; int *own_cell(void) { return &cell; }");
    write(
        "main.c",
        """
        #include <dlfcn.h>
        static void run(const char *library) {
          int *(*own_cell)(void) = dlsym(dlopen(library, RTLD_NOW), "own_cell");
        #pragma omp parallel for num_threads(3) schedule(dynamic)
          for (int i = 0; i < 64; i++)
            ++*own_cell();
        }
        int main(void) {
          run("./plain.so");
          run("./static.so");
          run("./instrumented.so");
        }
        """);

    assertClean(
        "clang-19 -shared -fPIC late.c -o plain.so"
            + " && clang-19 -shared -fPIC -ftls-model=initial-exec late.c -o static.so"
            + " && offspan-cc -shared -fPIC late.c -o instrumented.so && offspan-cc main.c");
  }

  @Test
  void standardStreamsMayBeSharedAlsoWhenTheirLibraryIsLoadedLate() throws IOException {
    write(
        "late.cpp",
        """
        #include <iostream>
        extern "C" void print() {
        #pragma omp parallel num_threads(2)
          std::cout.precision(3);
        }
        """);
    write(
        "main.c",
        """
        #include <dlfcn.h>
        int main(void) { ((void (*)(void))dlsym(dlopen("./late.so", RTLD_LAZY), "print"))(); }
        """);

    assertClean("offspan-c++ -O1 -shared -fPIC late.cpp -o late.so && offspan-cc main.c");
  }

  @Test
  void aLibrarysIdlePoolSpoilsNoVerdict() throws IOException {
    write(
        "pool.c",
        """
        #include <pthread.h>
        static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
        static pthread_cond_t work = PTHREAD_COND_INITIALIZER;
        static void *serve(void *unused) {
          for (pthread_mutex_lock(&mutex);;)
            pthread_cond_wait(&work, &mutex);
        }
        void start_pool(void) {
          for (int i = 0; i < 3; i++)
            pthread_create(&(pthread_t){0}, 0, serve, 0);
        }
        """);
    write(
        "main.c",
        """
        void start_pool(void);
        int cells[64];
        int main(void) {
          start_pool();
        #pragma omp parallel for num_threads(2)
          for (int i = 0; i < 64; i++)
            cells[i] = i;
        }
        """);

    assertClean("clang-19 -shared -fPIC pool.c -o pool.so && offspan-cc main.c ./pool.so");
    assertClean("clang-19 -c pool.c && offspan-cc main.c pool.o");
  }

  @Test
  void accessesThatAnAnnotationExcludesAreOwnedUpTo() throws IOException {
    write(
        "main.c",
        """
        void AnnotateIgnoreWritesBegin(const char *, int), AnnotateIgnoreWritesEnd(const char *, int);
        int rough;
        int main(void) {
        #pragma omp parallel num_threads(2)
          {
            AnnotateIgnoreWritesBegin(__FILE__, __LINE__);
            rough++;
            AnnotateIgnoreWritesEnd(__FILE__, __LINE__);
          }
        }
        """);

    assertThat(Cli.run("run", folder.resolve("main.c")).out())
        .containsPattern("not checked: .*asks to ignore, in .*main.c:6.\nNo race found");
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private void assertClean(String build) {
    shop.run(build + " && offspan record --output trace -- ./a.out");
    Cli check = Cli.check(folder.resolve("trace"));
    assertThat(check.status()).as(check.out()).isZero();
  }
}
