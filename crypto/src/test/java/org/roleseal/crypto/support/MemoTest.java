package org.roleseal.crypto.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.DamagedException;

final class MemoTest {
  private final AtomicLong nanos = new AtomicLong();
  private final Memo<String, String> memo = new Memo<>(2, nanos::get);
  private final List<String> computed = new ArrayList<>();

  @Test
  void overItsCapacityItDropsWhatWasUsedLongestAgo() {
    ask("a", "b", "a", "c", "a", "b");
    assertThat(computed).containsExactly("a", "b", "c", "b");
  }

  @Test
  void itDropsWhatLiesIdle() {
    ask("a", "b");
    nanos.addAndGet(Memo.IDLE.toNanos());
    ask("a");
    nanos.incrementAndGet();
    ask("a", "b");
    assertThat(computed).containsExactly("a", "b", "b");
  }

  @Test
  void itForgetsWhenTold() {
    ask("a");
    Memo.forgetAll();
    ask("a", "a");
    assertThat(computed).containsExactly("a", "a");
  }

  @Test
  void itKeepsNoFailure() {
    assertThatThrownBy(
            () ->
                memo.get(
                    "a",
                    () -> {
                      throw new DamagedException("Damaged.");
                    }))
        .isInstanceOf(DamagedException.class);
    ask("a");
    assertThat(computed).containsExactly("a");
  }

  private void ask(String... keys) {
    for (String key : keys) {
      assertThat(
              memo.get(
                  key,
                  () -> {
                    computed.add(key);
                    return key + key;
                  }))
          .isEqualTo(key + key);
    }
  }
}
