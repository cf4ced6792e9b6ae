package offspan.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShortageTest {
  private final List<Throwable> shortages = new ArrayList<>();

  @Test
  void withEnoughMemoryEveryItemIsListed() {
    assertThat(Shortage.whileMemoryLasts(List.of(1, 2, 3), shortages::add))
        .containsExactly(1, 2, 3);
    assertThat(shortages).isEmpty();
  }

  @Test
  void runningOutOfMemoryEndsTheListAndIsToldOnce() {
    Iterable<Integer> items = () -> Stream.of(1, 2, 3).map(ShortageTest::failAtTwo).iterator();
    List<Integer> listed = new ArrayList<>();

    for (int item : Shortage.whileMemoryLasts(items, shortages::add)) {
      assertThat(shortages).as("nothing is listed ahead of its turn").isEmpty();
      listed.add(item);
    }

    assertThat(listed).containsExactly(1);
    assertThat(shortages).singleElement().isInstanceOf(OutOfMemoryError.class);
  }

  private static int failAtTwo(int item) {
    if (item == 2) {
      throw new OutOfMemoryError();
    }
    return item;
  }
}
