// The C library starts a thread for the timer, and calls back into the program on that.
#include <semaphore.h>
#include <signal.h>
#include <time.h>

static int cell[2];
static sem_t done;

static void fill(void) {
#pragma omp parallel for num_threads(2)
  for (int i = 0; i < 2; i++)
    cell[i]++;
}

static void on_timer(union sigval unused) {
  fill();
  sem_post(&done);
}

int main(void) {
  timer_t timer;
  sem_init(&done, 0, 0);
  fill();
  timer_create(CLOCK_MONOTONIC,
               &(struct sigevent){.sigev_notify = SIGEV_THREAD, .sigev_notify_function = on_timer},
               &timer);
  timer_settime(timer, 0, &(struct itimerspec){.it_value.tv_nsec = 1}, NULL);
  sem_wait(&done);
}
