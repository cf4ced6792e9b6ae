package offspan.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FootprintBuilderTest {
  @Test
  void keepsExactlyTheBytesOfEachSite() {
    Random random = new Random(1);
    FootprintBuilder builder = new FootprintBuilder();
    for (int round = 0; round < 2000; round++) {
      Set<List<Long>> touched = new HashSet<>();
      for (int access = 0; access < 12; access++) {
        int site = 1 + random.nextInt(2);
        long address = 100 + 4L * random.nextInt(12);
        long length = 1L << random.nextInt(4);
        long stride = random.nextInt(25) - 12;
        long count = random.nextInt(3) == 0 ? 1 + random.nextInt(4) : 1;
        builder.add(site, address, length, stride, count);
        touched.addAll(bytes(site, address, length, stride, count));
      }
      Footprint footprint = builder.build();
      Set<List<Long>> kept = new HashSet<>();
      for (int run = 0; run < footprint.runs(); run++) {
        assertThat(
                footprint.count(run) == 1
                    ? footprint.stride(run) == 0
                    : footprint.stride(run) > footprint.length(run))
            .isTrue();
        kept.addAll(
            bytes(
                footprint.site(run),
                footprint.address(run),
                footprint.length(run),
                footprint.stride(run),
                footprint.count(run)));
      }
      assertThat(kept).isEqualTo(touched);
    }
  }

  @Test
  void foldsDenseAndStridedLoopsIntoOneRunEach() {
    FootprintBuilder builder = new FootprintBuilder();
    for (long i = 0; i < 1000; i++) {
      builder.add(1, 8 * i, 8);
      builder.add(2, 1_000_000 - 24 * i, 8);
    }
    assertThat(builder.build().runs()).isEqualTo(2);
  }

  private static List<List<Long>> bytes(
      long site, long address, long length, long stride, long count) {
    return LongStream.range(0, count * length)
        .mapToObj(index -> List.of(site, address + index / length * stride + index % length))
        .toList();
  }
}
