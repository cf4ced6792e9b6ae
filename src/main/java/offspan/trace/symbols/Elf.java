package offspan.trace.symbols;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.base.OffspanException;

/** What the header of an ELF file says about its addresses. */
public final class Elf {
  private static final int MAGIC = 0x7f454c46;
  private static final int BYTE_ORDER_AT = 5;
  private static final int LITTLE_ENDIAN = 1;
  private static final int TYPE_AT = 16;
  private static final int TYPE_DYNAMIC = 3;

  private Elf() {}

  /** Whether the loader chooses the module's addresses. Refuses a file that is not ELF. */
  public static boolean isPositionIndependent(Path module) {
    ByteBuffer header;
    try (InputStream in = Files.newInputStream(module)) {
      header = ByteBuffer.wrap(in.readNBytes(TYPE_AT + Short.BYTES));
    } catch (IOException e) {
      throw OffspanException.io("read", module, e);
    }
    if (header.limit() < TYPE_AT + Short.BYTES || header.getInt(0) != MAGIC) {
      throw new OffspanException(module + ": not an ELF executable; name the program that was run");
    }
    if (header.get(BYTE_ORDER_AT) == LITTLE_ENDIAN) {
      header.order(ByteOrder.LITTLE_ENDIAN);
    }
    return header.getShort(TYPE_AT) == TYPE_DYNAMIC;
  }
}
