package offspan.analysis;

import java.util.List;

/** The touches, in recorded order, of the same bytes of one object in one batch. */
record Contest(int batch, int object, long address, long length, List<Touch> touches) {
  Contest among(List<Touch> some) {
    return new Contest(batch, object, address, length, some);
  }

  long pairs() {
    return (long) touches.size() * (touches.size() - 1) / 2;
  }
}
