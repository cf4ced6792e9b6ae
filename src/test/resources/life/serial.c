/* Its only directive needs no call of the OpenMP runtime. */
int cells[8];

int main(void) {
#pragma omp unroll partial(2)
  for (int i = 0; i < 8; i++)
    cells[i] = i;
}
