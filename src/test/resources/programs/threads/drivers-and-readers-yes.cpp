// A team's barrier, its reduction and a shared lock each hold back less than these threads need.
#include <mutex>
#include <pthread.h>
#include <shared_mutex>
#include <thread>

std::shared_mutex guard;
pthread_barrier_t barrier;
int hits, setting, field[64], cell;

static void drive(int offset) {
#pragma omp parallel num_threads(2)
  {
#pragma omp for
    for (int i = 0; i < 40; i++)
      field[offset + i] = i; // race: overlap
#pragma omp barrier
  }
  std::shared_lock<std::shared_mutex> lock(guard);
  hits += setting; // race: readers
}

int main() {
  std::thread first(drive, 0), second(drive, 24);
  (std::unique_lock<std::shared_mutex>(guard), setting = 1);
  first.join();
  second.join();
  pthread_barrier_init(&barrier, nullptr, 2);
  std::thread slow([] {
    pthread_barrier_wait(&barrier);
    cell++; // race: round
    pthread_barrier_wait(&barrier);
  });
  pthread_barrier_wait(&barrier);
  cell++; // race: round
  pthread_barrier_wait(&barrier);
  slow.join();
}
