// Each line that races says what the report must call its memory.
#include <omp.h>
#include <stdio.h>

struct cell { double area; int load; } mesh[8][8];
struct mixed { union { int whole; float real; } either; unsigned low : 3, high : 3; };
struct { omp_lock_t lock; int inbox; } node[2];
omp_lock_t guard;
int ready[3], parcel;
double level[8];

static int next(void) {
  static int counter;
  return counter++; // on counter, a static variable of next
}

// An optimiser inlines these two, and gives their variables one slot.
static void fill(double slope) {
#pragma omp parallel for
  for (int i = 0; i < 8; i++) level[i] = slope * i;
}

static void gather(void) {
  int edge;
#pragma omp parallel
  edge = level[1]; // on edge, a local variable of gather
  printf("%d\n", edge);
}

static void blocks(int n) {
  {
    int first[2] = {0};
#pragma omp parallel
    first[1] += n; // on first[1], an element of first, a local variable of blocks
    printf("%d\n", first[1]);
  }
  {
    long second[2] = {0};
    int third = 1;
#pragma omp parallel
    {
      second[0] += n; // on second[0], an element of second, a local variable of blocks
      third = n; // on third, a local variable of blocks
    }
    printf("%ld %d\n", second[0], third);
  }
}

int main(int argc, char **argv) {
  struct mixed bits = {0};
  omp_init_lock(&guard);
  omp_init_lock(&node[0].lock);
  omp_init_lock(&node[1].lock);
  fill(argc);
  gather();
  blocks(argc);
#pragma omp parallel num_threads(2)
  {
    int me = omp_get_thread_num(), seen = 0;
    mesh[3][5].load++; // on mesh[3][5].load, part of mesh, a global variable
    bits.either.real = 1; // on bits.either, part of bits, a local variable of main
    bits.high = 1; // on bits, a local variable of main
    next();
    omp_set_lock(&node[me].lock);
    node[0].inbox = me; // on node[0].inbox, part of node, a global variable
    omp_unset_lock(&node[me].lock);
    if (me == 0) parcel = 1;
    while (!seen) {
      omp_set_lock(&guard);
      if (me == 0) ready[2] = 1;
      seen = ready[2];
      omp_unset_lock(&guard);
    }
    if (me == 1) printf("%d\n", parcel);
  }
  printf("%d\n", bits.high);
}
