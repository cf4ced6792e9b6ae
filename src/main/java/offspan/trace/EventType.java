package offspan.trace;

/**
 * The words that describe an event. Readers reuse one instance for all events of a type.
 *
 * @param name the callback's name, which says more only for {@link Callback#OTHER}
 * @param kind empty where the callback has none
 */
public record EventType(Callback callback, String name, String kind, Endpoint endpoint) {
  public static EventType of(Callback callback, String kind, Endpoint endpoint) {
    return new EventType(callback, callback.eventName(), kind, endpoint);
  }

  public static EventType of(String name, String kind, Endpoint endpoint) {
    return new EventType(Callback.named(name), name, kind, endpoint);
  }
}
