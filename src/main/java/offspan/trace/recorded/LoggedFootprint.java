package offspan.trace.recorded;

import java.util.ArrayList;
import java.util.List;
import offspan.trace.Code;
import offspan.trace.Footprint;
import org.jspecify.annotations.Nullable;

/** A footprint record. The roles of its sites are worked out only if it occurs under a mutex. */
final class LoggedFootprint {
  private final Footprint plain;
  private final LoggedSite[] sites;
  private @Nullable Footprint withRoles;

  /** Takes the runs, and the site of each. */
  LoggedFootprint(Footprint plain, LoggedSite[] sites) {
    this.plain = plain;
    this.sites = sites;
  }

  Footprint plain() {
    return plain;
  }

  Footprint withRoles(Code code) {
    if (withRoles == null) {
      List<LoggedRun> runs = new ArrayList<>(sites.length);
      for (int run = 0; run < sites.length; run++) {
        runs.add(
            new LoggedRun(
                sites[run],
                new LoggedRun.Bytes(
                    plain.address(run), plain.length(run), plain.stride(run), plain.count(run))));
      }
      withRoles = Roles.assign(runs, code);
    }
    return withRoles;
  }
}
