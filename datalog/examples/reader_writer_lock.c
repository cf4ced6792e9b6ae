#include <fcntl.h>
#include <offspan.h>
#include <sys/file.h>
#include <unistd.h>

/* A reader-writer lock made of flock on a file. Each thread opens that for itself. */
enum { TABLE = 1 };

static void lock(int file, int how) {
  flock(file, how);
  offspan_mark(how == LOCK_SH ? "lock to read" : "lock to write", TABLE);
}

static void unlock(int file) {
  offspan_mark("unlock", TABLE);
  flock(file, LOCK_UN);
}

int entries, last_seen;

int main(int argc, char **argv) {
#pragma omp parallel num_threads(2)
  {
    int file = open(argv[0], O_RDONLY);
    lock(file, LOCK_EX);
    entries++;
    unlock(file);

    lock(file, LOCK_SH);
    last_seen = entries;
    unlock(file);
    close(file);
  }
}
