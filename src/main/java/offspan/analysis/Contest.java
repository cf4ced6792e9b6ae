package offspan.analysis;

import java.util.List;

/** The touches, in recorded order, that make up an overlap within one object. */
record Contest(Overlap overlap, int object, List<Touch> touches) {
  Contest among(List<Touch> some) {
    return new Contest(overlap, object, some);
  }

  int batch() {
    return overlap.batch();
  }

  long pairs() {
    return (long) touches.size() * (touches.size() - 1) / 2;
  }
}
