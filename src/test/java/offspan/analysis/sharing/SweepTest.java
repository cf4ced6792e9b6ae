package offspan.analysis.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SweepTest {
  private record Run(int site, long address, long length, long stride, long count) {
    boolean covers(long at) {
      long offset = at - address;
      return offset >= 0 && offset / stride < count && offset % stride < length;
    }
  }

  @Test
  void meetsEverySetOfRunsThatShareAByteAndNoOther() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      List<Run> runs = new ArrayList<>();
      for (int site = 0; site < 1 + round % 6; site++) {
        int length = 1 + random.nextInt(4);
        runs.add(
            new Run(
                site,
                random.nextInt(600),
                length,
                length + 1 + random.nextInt(6),
                1 + random.nextInt(600)));
      }
      Set<Set<Integer>> expected = new HashSet<>();
      LongStream.range(0, 7000).forEach(at -> expected.add(sitesAt(runs, at)));
      expected.remove(Set.of());

      Map<Long, Set<Integer>> met = sweep(runs);
      met.forEach((at, sites) -> assertThat(sites).isEqualTo(sitesAt(runs, at)));
      assertThat(new HashSet<>(met.values())).isEqualTo(expected);
    }
  }

  @Test
  void stepsOverATrillionRepeats() {
    long count = 1_000_000_000_000L;
    Map<Long, Set<Integer>> met =
        sweep(
            List.of(
                new Run(1, 0, 8, 16, count),
                new Run(2, 8, 8, 16, count),
                new Run(3, 16 * count - 1, 1, 0, 1)));
    assertThat(met).hasSizeLessThan(1000).containsEntry(16 * count - 1, Set.of(2, 3));
  }

  private static Set<Integer> sitesAt(List<Run> runs, long at) {
    return runs.stream().filter(run -> run.covers(at)).map(Run::site).collect(Collectors.toSet());
  }

  private static Map<Long, Set<Integer>> sweep(List<Run> runs) {
    Map<Long, Set<Integer>> met = new HashMap<>();
    Runs list = new Runs();
    for (Run run : runs) {
      list.add(run.address(), run.length(), run.stride(), run.count());
      list.assignLast(0, run.site(), 0, false);
    }
    for (Sweep sweep = new Sweep(list, site -> 0); sweep.advance(); ) {
      met.put(
          sweep.address(),
          sweep.present().stream().map(each -> list.site(each.run)).collect(Collectors.toSet()));
    }
    return met;
  }
}
