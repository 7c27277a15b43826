package org.roleseal.inprocess.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.fixture.model.DiskSteps;

/** Random file operations on a drive, with a local folder as the model. */
class DriveModelTest extends WithDrives {
  @TempDir Path model;

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void theDriveAndThenAColleaguesAgreeWithALocalFolder(long seed) throws IOException {
    play(seed, 12);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(longs = {3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void overLongerRuns(long seed) throws IOException {
    play(seed, 30);
  }

  /**
   * Between rounds the queue is stored, or goes out while the next runs, or the drive is killed.
   */
  private void play(long seed, int rounds) throws IOException {
    Path bobs = mount(bob).getPath("/", space);
    var random = new Random(seed);
    for (int round = 0; round < rounds; round++) {
      var steps = new DiskSteps(top, model, seed * 1000 + round);
      steps.take(25);
      switch (random.nextInt(4)) {
        case 0 -> mountAgain();
        case 1 -> drive.awaitStored(Duration.ofMillis(1 + random.nextInt(100)));
        case 2 -> aMomentLater();
        default -> store();
      }
      if (round % 4 == 3 || round == rounds - 1) {
        store();
        aMomentLater();
        steps.check(bobs);
      }
    }
    assertThat(log).isEmpty();
  }
}
