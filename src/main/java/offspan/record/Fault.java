package offspan.record;

import offspan.trace.Warning;

/** A system call that failed in the recorder or the supervisor, with Linux's error number. */
record Fault(int errno, String what) {
  private static final int EFBIG = 27;
  private static final int ENOSPC = 28;
  private static final int EDQUOT = 122;

  /** Reads "ERRNO WHAT". */
  static Fault parse(String text) {
    String[] fields = text.split(" ", 2);
    return new Fault(Integer.parseInt(fields[0]), fields[1]);
  }

  Warning warning() {
    return switch (errno) {
      case ENOSPC -> noRoom("the disk filled up");
      case EDQUOT -> noRoom("the disk quota was used up");
      case EFBIG -> noRoom("a file reached the size limit (ulimit -f)");
      default ->
          Warning.incomplete(
              "recording_failed",
              "recording failed (%s, errno %d), so part of the run is missing"
                  .formatted(what, errno));
    };
  }

  private static Warning noRoom(String reason) {
    return Warning.incomplete(
        "disk_full",
        reason + " while recording, so part of the run is missing; record where there is room");
  }
}
