package offspan.replay;

/**
 * An offset-span label, as its last pair and the label before that pair. Each pair also counts the
 * barriers that its task has passed.
 *
 * @param id the event that made it
 */
record Label(int id, int parent, int depth, long offset, long span, int interval) {
  static Label root(int id) {
    return new Label(id, 0, 1, 0, 1, 0);
  }

  /** The label of member {@code index} of a team that the bearer of this label forks. */
  Label forked(int event, long index, long teamSize) {
    return new Label(event, id, depth + 1, index, teamSize, 0);
  }

  Label afterJoins(long count, int event) {
    return new Label(event, parent, depth, offset + count * span, span, interval);
  }

  Label afterBarriers(int count, int event) {
    return new Label(event, parent, depth, offset, span, interval + count);
  }

  /** The same pair under another number, so that the teams forked from each can be told apart. */
  Label copy(int event) {
    return new Label(event, parent, depth, offset, span, interval);
  }

  Label writtenTo(Ledger ledger) {
    ledger.row(Table.LABELS).add(id).add(parent).add(depth).add(offset).add(span).add(interval);
    return this;
  }
}
