// A conversion reads its number and the character that ends it, and no further.
#include <stdlib.h>
char hex[] = "1fzz9", real[] = "2.5e1kg", count[] = "12abc", digits[] = "345";
long sink[4];
int main(void) {
#pragma omp parallel sections
  {
#pragma omp section
    {
      sink[0] = strtol(hex, 0, 16);
      sink[1] = (long)atof(real);
      sink[2] = atol(count);
      sink[3] = atoi(digits); // race: digits
    }
#pragma omp section
    {
      hex[3] = real[6] = count[3] = '7';
      digits[2] = '6'; // race: digits
    }
  }
}
