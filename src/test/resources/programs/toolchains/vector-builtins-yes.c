// Each intrinsic touches its own bytes and no neighbours.
// options: --cflags="-O2 -msse4.1"
#include <smmintrin.h>
_Alignas(16) float halves[4], streamed[8];
_Alignas(16) int loaded[8], one[2];
_Alignas(16) double pair[2];
double sink[2];
int main(void) {
#pragma omp parallel sections
  {
#pragma omp section
    {
      _mm_storeh_pi((__m64 *)halves, _mm_set1_ps(1)); // race: half
      _mm_stream_ps(streamed, _mm_set1_ps(2));        // race: streamed
      _mm_stream_si32(one, 3);                        // race: one
      sink[0] = _mm_cvtsi128_si32(_mm_lddqu_si128((__m128i *)loaded)); // race: loaded
      sink[1] = _mm_cvtsd_f64(_mm_loadl_pd(_mm_setzero_pd(), pair));   // race: pair
    }
#pragma omp section
    {
      halves[2] = streamed[4] = pair[1] = one[1] = loaded[4] = 0;
      halves[1] = 0;   // race: half
      streamed[3] = 0; // race: streamed
      one[0] = 0;      // race: one
      loaded[3] = 0;   // race: loaded
      pair[0] = 0;     // race: pair
    }
  }
}
