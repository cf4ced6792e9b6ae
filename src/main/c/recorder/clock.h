// Gives each event a time, by which a reader merges the logs of all threads.
//
// An event needs only to come after those that it may depend on, as with Lamport's clocks. Most
// depend on no other thread's, and keep the time of their thread's last event. Some depend on those
// of one atomic variable, one part of the heap or one thread's tasks, each of which has a clock of
// its own. Only the rest take a tick of the clock that all threads share.
#pragma once

#include "recorder/thread.h"

// Moves the thread's clock to the time of an event.
void clock_time_event(struct thread *thread, const struct event *event);

// Moves it beyond every time that any thread has had so far.
void clock_follow_all(struct thread *thread);
