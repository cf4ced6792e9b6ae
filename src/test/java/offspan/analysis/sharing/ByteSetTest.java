package offspan.analysis.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ByteSetTest {
  @Test
  void commonBytesAreThoseOfBitSets() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      ByteSet a = new ByteSet();
      ByteSet b = new ByteSet();
      BitSet expected = fill(a, random);
      expected.and(fill(b, random));
      ByteSet common = new ByteSet();
      common.addCommon(a, b);
      common.addCommon(b, a);
      assertThat(common.elements(1)).isEqualTo(expected.cardinality());
    }
  }

  private static BitSet fill(ByteSet set, Random random) {
    BitSet bits = new BitSet();
    for (int ranges = random.nextInt(8); ranges > 0; ranges--) {
      int start = random.nextInt(60);
      int end = start + 1 + random.nextInt(12);
      set.add(start, end);
      bits.set(start, end);
    }
    return bits;
  }
}
