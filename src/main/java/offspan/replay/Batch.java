package offspan.replay;

/** One barrier interval of an outermost team. */
final class Batch {
  final int id;
  private long membersInside;

  Batch(int id, long members) {
    this.id = id;
    this.membersInside = members;
  }

  void leave() {
    membersInside--;
  }

  boolean isOver() {
    return membersInside <= 0;
  }
}
