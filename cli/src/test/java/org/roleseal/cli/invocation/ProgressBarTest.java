package org.roleseal.cli.invocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final List<String> lines = new ArrayList<>();
  private long now;

  @Test
  void itShowsTheRateAndTheTimeLeftWithoutCountingWhatWasSkipped() {
    try (ProgressBar bar = bar(ProgressBar.Unit.BYTES, 8L << 30)) {
      bar.skip(3L << 30);
      now += Duration.ofSeconds(32).toNanos();
      bar.advance(1L << 30);
    }
    assertThat(lines)
        .containsExactly("Sending [########--------] 50%  4.0 GiB  32.0 MiB/s  2:08 left", "");
  }

  @Test
  void anUnknownTotalLeavesTheCountAndTheRate() {
    ProgressBar bar = bar(ProgressBar.Unit.count("rows"), ProgressBar.UNKNOWN);
    now += Duration.ofSeconds(2).toNanos();
    bar.advance(50);
    assertThat(lines).containsExactly("Sending  50 rows  25 rows/s");
  }

  @Test
  void briefWorkShowsNothing() {
    bar(ProgressBar.Unit.BYTES, 10).advance(10);
    assertThat(lines).isEmpty();
  }

  @Test
  void aMessageClearsTheLineFirst() {
    var err = new ByteArrayOutputStream();
    Report report = new Report(err, err, err, () -> false);
    report.status("half");
    report.say("Done.");
    report.status("");
    assertThat(err.toString(StandardCharsets.UTF_8))
        .isEqualToIgnoringNewLines("\rhalf\033[K\r\033[KDone.");
  }

  private ProgressBar bar(ProgressBar.Unit unit, long total) {
    return new ProgressBar("Sending", unit, total, lines::add, () -> now);
  }
}
