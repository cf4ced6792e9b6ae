package offspan.oracle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** What each thread has yet to do, and a random interleaving of it. */
final class Agendas {
  /** Something that a thread does at once, as soon as it is ready. */
  record Step(BooleanSupplier ready, Runnable action) {
    static Step now(Runnable action) {
      return new Step(() -> true, action);
    }
  }

  private final List<Deque<Step>> agendas = new ArrayList<>();

  int newThread() {
    agendas.add(new ArrayDeque<>());
    return agendas.size() - 1;
  }

  /** The thread takes these steps before all that it had planned. */
  void next(int thread, Step... steps) {
    for (int i = steps.length - 1; i >= 0; i--) {
      agendas.get(thread).push(steps[i]);
    }
  }

  /** Takes steps while any is ready, and says whether that was all of them. */
  boolean finish(SplittableRandom random) {
    int longestBurst = 1 << random.nextInt(8);
    while (true) {
      List<Deque<Step>> ready = agendas.stream().filter(Agendas::isReady).toList();
      if (ready.isEmpty()) {
        return agendas.stream().allMatch(Deque::isEmpty);
      }
      Deque<Step> agenda = ready.get(random.nextInt(ready.size()));
      for (int burst = random.nextInt(longestBurst); burst >= 0 && isReady(agenda); burst--) {
        agenda.pop().action().run();
      }
    }
  }

  private static boolean isReady(Deque<Step> agenda) {
    return !agenda.isEmpty() && agenda.getFirst().ready().getAsBoolean();
  }
}
