// An unlocked instruction in inline assembly updates its memory operand like any other code.
int hits;

int main(void) {
#pragma omp parallel num_threads(2)
  __asm__ volatile("incl %0" : "+m"(hits)); // race: hits
  return 0;
}
