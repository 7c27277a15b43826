package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.client.Account;
import org.roleseal.client.lookup.LastSeen;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.signin.SignIn;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.testbed.Frozen;

/** What a profile of release 1 has seen still counts, once it is in the table. */
class FrozenProfileTest {
  private static final Instant WRITTEN = Instant.parse("2026-12-24T21:04:20Z");
  private static final LastSeen STORED =
      new LastSeen("566dac3509067f53d084e64e67473358", 2, WRITTEN, 2, WRITTEN, null);

  @TempDir private Path folder;
  private Path seen;

  @BeforeEach
  void unpack() throws IOException, InterruptedException {
    String archive = Frozen.ROOT.resolve("1.0/profiles.tar.gz").toString();
    Process tar = new ProcessBuilder("tar", "-xzf", archive).directory(folder.toFile()).start();
    assertThat(tar.waitFor()).isZero();
    seen = folder.resolve("home/profiles/hospital-surgeon/seen");
  }

  @Test
  void everyRecordIsTakenOverAndItsFileGoes() throws IOException {
    Files.writeString(seen.resolve(Ids.random() + "-" + Ids.random() + ".json"), "{\"form");

    assertThat(store().own("stored").read()).isEqualTo(STORED);

    assertThat(store().own("draft").read().written()).isEqualTo(WRITTEN.minusSeconds(2));
    assertThat(store().own("another").read()).isEqualTo(LastSeen.NONE);
    assertThat(seen).isDirectoryNotContaining("glob:**.json");
  }

  @Test
  void aFileThatAKillLeftBehindUndoesNothing() throws IOException, InterruptedException {
    LastSeen later = STORED.with(STORED.fileId(), 3, WRITTEN.plusNanos(1));
    store().own("stored").change(_ -> later);
    unpack();

    assertThat(store().own("stored").read()).isEqualTo(later);
  }

  @Test
  void whatIsForgottenStaysForgotten() throws IOException {
    store().forget("stored");

    assertThat(store().own("stored").read()).isEqualTo(LastSeen.NONE);
    assertThat(store().own("draft").read().version()).isEqualTo(2);
    store().forgetAll();
    assertThat(store().own("draft").read()).isEqualTo(LastSeen.NONE);
  }

  /** As a new process has it. */
  private LastSeenStore store() throws IOException {
    ProfileStore profile = ProfileStore.at(folder.resolve("home"), "hospital-surgeon");
    Account account = SignIn.in(profile).orElseThrow().account();
    return new LastSeenStore(SignIn.session(profile, account, InstantSource.system()));
  }
}
