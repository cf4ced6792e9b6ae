package offspan.replay;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import offspan.trace.Footprint;

/** The paper's LoadStore: cuts footprints at the borders of blocks, and stores each one once. */
final class Footprints {
  private static final int WORDS_PER_RUN = 6;

  /** Past this many words, forget the footprints seen so far. A repeat is then stored again. */
  private static final int WORDS_REMEMBERED = 1 << 23;

  private final Ledger ledger;
  private final Memory memory;
  private final Object2IntMap<LongArrayList> known = new Object2IntOpenHashMap<>();
  private final LongArrayList runs = new LongArrayList();
  private long wordsRemembered;
  private int count;

  Footprints(Ledger ledger, Memory memory) {
    this.ledger = ledger;
    this.memory = memory;
  }

  /** The number of a footprint, in the memory that is live now; 0 if all is the runtime's. */
  int numberOf(Footprint footprint) {
    runs.clear();
    for (int run = 0; run < footprint.runs(); run++) {
      cut(footprint, run);
    }
    if (runs.isEmpty()) {
      return 0;
    }
    int number = known.getInt(runs);
    return number != 0 ? number : store();
  }

  boolean isEmpty() {
    return count == 0;
  }

  private void cut(Footprint footprint, int run) {
    int site = footprint.site(run);
    long length = footprint.length(run);
    long stride = footprint.stride(run);
    long address = footprint.address(run);
    for (long left = footprint.count(run); left > 0; ) {
      Memory.Extent extent = memory.at(address);
      long room = extent.end() - address - length;
      long pieces = room < 0 || left == 1 ? 1 : Math.min(left, room / stride + 1);
      if (room < 0) {
        cutPiece(site, address, address + length);
      } else {
        add(site, extent.block(), address, length, pieces == 1 ? 0 : stride, pieces);
      }
      address += pieces * stride;
      left -= pieces;
    }
  }

  private void cutPiece(int site, long start, long end) {
    for (long address = start; address < end; ) {
      Memory.Extent extent = memory.at(address);
      long next = Math.min(end, extent.end());
      add(site, extent.block(), address, next - address, 0, 1);
      address = next;
    }
  }

  private void add(int site, int block, long address, long length, long stride, long pieces) {
    if (block == Memory.RUNTIME) {
      return;
    }
    runs.add(site);
    runs.add(block);
    runs.add(address);
    runs.add(length);
    runs.add(stride);
    runs.add(pieces);
  }

  private int store() {
    count++;
    for (int start = 0; start < runs.size(); start += WORDS_PER_RUN) {
      Rows row = ledger.row(Table.FOOTPRINTS).add(count);
      for (int word = 0; word < WORDS_PER_RUN; word++) {
        row.add(runs.getLong(start + word));
      }
    }
    wordsRemembered += runs.size() + WORDS_PER_RUN;
    if (wordsRemembered > WORDS_REMEMBERED) {
      known.clear();
      wordsRemembered = 0;
    }
    known.put(runs.clone(), count);
    return count;
  }
}
