package offspan.trace.sword;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.trace.sword.Bodies.Body;

/** Says on which side of a nested region's fork a body runs, from where else the log has it. */
final class BodySides {
  enum Side {
    OUTER,
    INNER,
    /** Seen on both sides, as in recursion, or on neither. */
    EITHER
  }

  private final Set<Body> own;
  private final Set<Body> enclosing;
  private final Set<Body> inside = new HashSet<>();
  private final Set<Body> outside = new HashSet<>();
  private final Map<Body, Side> sides = new HashMap<>();

  BodySides(Region region, Bodies bodies) {
    own = bodies.of(region.sites);
    enclosing = region.enclosing().map(outer -> bodies.of(outer.sites)).orElse(Set.of());
    addInside(region, bodies);
    for (Optional<Region> outer = region.enclosing();
        outer.isPresent();
        outer = outer.get().enclosing()) {
      outside.addAll(bodies.of(outer.get().sites));
    }
  }

  Side of(Body body) {
    Side side = sides.get(body);
    if (side == null) {
      side = decide(body);
      sides.put(body, side);
    }
    return side;
  }

  /** Whether the region around this one is known to be another construct. */
  boolean differFromEnclosing() {
    return own.stream().anyMatch(Body::isEnclosed)
        || enclosing.stream().anyMatch(body -> !inside.contains(body));
  }

  private Side decide(Body body) {
    if (inside.contains(body)) {
      return outside.contains(body) ? Side.EITHER : Side.INNER;
    }
    boolean outer =
        outside.contains(body) || body.isOutermost() || own.stream().anyMatch(body::encloses);
    return outer ? Side.OUTER : Side.EITHER;
  }

  private void addInside(Region region, Bodies bodies) {
    inside.addAll(bodies.of(region.sites));
    for (Member member : region.members()) {
      for (Step step : member.steps) {
        if (step instanceof Step.Fork fork) {
          addInside(fork.region(), bodies);
        }
      }
    }
  }
}
