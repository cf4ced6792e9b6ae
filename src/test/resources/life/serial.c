/* Its only directive needs no call of the OpenMP runtime. It crashes if given an argument. */
int cells[8];

int main(int argc, char **argv) {
#pragma omp unroll partial(2)
  for (int i = 0; i < 8; i++)
    cells[i] = i;
  if (argc > 1)
    __builtin_trap();
}
