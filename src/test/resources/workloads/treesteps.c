/* Time steps over a tree, in one parallel region. Each node's task now and then posts to its
   parent's inbox under the parent's lock, and the parent empties it after a taskwait.
   Race-free, but with -DRACY the posts are counted under those different locks. */
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { FAN = 10, NODES = 1 + FAN + FAN * FAN };
static struct { double load, inbox; omp_lock_t lock; } tree[NODES];

#ifdef RACY
long posts;
#endif

static void advance(int node, int step) {
  int first = node * FAN + 1;
  for (int child = first; first < NODES && child < first + FAN; child++) {
#pragma omp task
    advance(child, step);
  }
  tree[node].load += node % 3;
  if (node > 0 && (node + step) % 4 == 0) {
    int parent = (node - 1) / FAN;
    omp_set_lock(&tree[parent].lock);
    tree[parent].inbox += tree[node].load / 2; /* why */
#ifdef RACY
    posts++; // race: posts
#endif
    omp_unset_lock(&tree[parent].lock);
    tree[node].load /= 2;
  }
#pragma omp taskwait
  tree[node].load += tree[node].inbox;
  tree[node].inbox = 0;
}

int main(int argc, char **argv) {
  int steps = 200 * (argc > 1 ? atof(argv[1]) : 1);
  for (int node = 0; node < NODES; node++) omp_init_lock(&tree[node].lock);
#pragma omp parallel
#pragma omp single
  for (int step = 0; step < steps; step++) advance(0, step);
  printf("%.1f\n", tree[0].load);
}
