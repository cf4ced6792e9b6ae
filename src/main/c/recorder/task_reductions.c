#include "recorder/task_reductions.h"

#include "recorder/atomics.h"

#include <pthread.h>

static pthread_mutex_t turns = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

static struct level *running(void) {
  return offspan_self ? &offspan_self->levels[offspan_self->level_count] : NULL;
}

void offspan_turn_begin(void) {
  if (running()) {
    pthread_mutex_lock(&turns);
    running()->turn = TURN_TAKEN;
    offspan_acquire(&turns, NULL);
  }
}

void offspan_turn_end(void) {
  if (running() && running()->turn == TURN_TAKEN) {
    offspan_release(&turns, NULL);
    pthread_mutex_unlock(&turns);
  }
  if (running())
    running()->turn = TURN_NONE;
}

void offspan_turn_after_wait(void) {
  if (running())
    running()->turn = TURN_AFTER_WAIT;
}

void task_reductions_waited(void) {
  if (running() && running()->turn == TURN_AFTER_WAIT)
    offspan_turn_begin();
}
