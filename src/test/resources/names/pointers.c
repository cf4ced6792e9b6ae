// Each line that races says what the report must call its memory.
#include <stdio.h>
#include <stdlib.h>

struct particle { double x[3]; int hits; };
struct { int count; struct particle *all; } world;

static void step(double *v) {
#pragma omp parallel
  v[2] += 1; // on v[2], in a heap block allocated at pointers.c:14
}

int main(void) {
  double *pool = calloc(100, sizeof *pool), *upper = pool + 50;
  struct particle *one = calloc(1, sizeof *one);
  world.all = calloc(8, sizeof *world.all);
  double (*matrix)[4] = calloc(4, sizeof *matrix);
  int **rows = malloc(300 * sizeof *rows);
  for (int i = 0; i < 300; i++) rows[i] = calloc(4, sizeof **rows);
  double *old = calloc(9, sizeof *old);
  double *new = calloc(9, sizeof *new);
  struct row { long length; double cell[]; } *row = calloc(1, sizeof *row + 80);
  struct head { int kind, id; } *head = calloc(1, sizeof(struct particle));
  step(pool);
#pragma omp parallel
  {
    pool[5] += 1; // on pool[5], in a heap block allocated at pointers.c:14
    upper[3] = 1; // on upper[3], in a heap block allocated at pointers.c:14
    one->x[2] = 1; // on one->x[2], in a heap block allocated at pointers.c:15
    world.all[3].hits++; // on world.all[3].hits, in a heap block allocated at pointers.c:16
    matrix[2][1] = 1; // on matrix[2][1], in a heap block allocated at pointers.c:17
    rows[250][2]++; // on rows[250][2], in a heap block allocated at pointers.c:19
    row->cell[2] = 1; // on row->cell[2], in a heap block allocated at pointers.c:22
    ((struct particle *)head)->x[2] = 1; // on the contents of head, in a heap block allocated at pointers.c:23, at byte 16 of 32
#pragma omp barrier
#pragma omp single
    {
      double *swapped = old;
      old = new;
      new = swapped;
      int *first = rows[0];
      rows[0] = rows[1];
      rows[1] = first;
    }
    // At the fork, these blocks were `rows[1]` and `new`.
    rows[0][1]++; // on a heap block allocated at pointers.c:19, at byte 4 of 16
    old[1] = 2; // on a heap block allocated at pointers.c:21, at byte 8 of 72
  }
  printf("%f %f\n", old[1], new[1]);
}
