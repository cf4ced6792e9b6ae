package offspan.trace.sword;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import offspan.trace.Footprint;

/** The 16-byte records of one block, read in place by their index. */
final class Records {
  static final int BYTES = 16;
  static final int PER_FULL_BLOCK = 25_000;

  private static final int ACCESS = 0;
  private static final int ACQUIRED = 6;
  private static final int RELEASED = 7;
  private static final int MAX_LOG_SIZE = 4;
  private static final int MAX_ACCESS_TYPE = 3;

  final byte[] bytes = new byte[PER_FULL_BLOCK * BYTES];
  int count;

  private final ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);

  boolean isAccess(int record) {
    return bytes[record * BYTES] == ACCESS;
  }

  boolean isAcquire(int record) {
    return bytes[record * BYTES] == ACQUIRED;
  }

  /** Whether SWORD can have written the record. The other methods take that for granted. */
  boolean isValid(int record) {
    if (!isAccess(record)) {
      return isAcquire(record) || bytes[record * BYTES] == RELEASED;
    }
    long address = address(record);
    return logSize(record) <= MAX_LOG_SIZE
        && accessType(record) <= MAX_ACCESS_TYPE
        && address >= 0
        && address < Footprint.ADDRESS_LIMIT - size(record);
  }

  /** 0 read, 1 write, 2 atomic read, 3 atomic write. */
  int accessType(int record) {
    return bytes[record * BYTES + 1] & 0xf;
  }

  int size(int record) {
    return 1 << logSize(record);
  }

  long address(int record) {
    return fields.getLong(record * BYTES + 2);
  }

  long pc(int record) {
    return fields.getLong(record * BYTES + 8) >>> 16;
  }

  /** The pc, size and type of an access in one number. */
  long siteKey(int record) {
    return pc(record) << 8 | (bytes[record * BYTES + 1] & 0xff);
  }

  int mutexKind(int record) {
    return fields.getInt(record * BYTES + 1);
  }

  long waitId(int record) {
    return fields.getLong(record * BYTES + 5);
  }

  /** Whether {@code other} holds the same record at this index. A mutex record ends in padding. */
  boolean sameAs(Records other, int record) {
    int at = record * BYTES;
    return fields.getLong(at) == other.fields.getLong(at)
        && (isAccess(record)
            ? fields.getLong(at + 8) == other.fields.getLong(at + 8)
            : waitId(record) == other.waitId(record));
  }

  private int logSize(int record) {
    return (bytes[record * BYTES + 1] & 0xff) >>> 4;
  }
}
