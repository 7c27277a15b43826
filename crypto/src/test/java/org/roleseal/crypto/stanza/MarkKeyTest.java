package org.roleseal.crypto.stanza;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.MarkSecret;
import org.roleseal.crypto.postquantum.MasterSeed;

class MarkKeyTest {
  private final MasterSeed seed = MasterSeed.generate();
  private final MarkSecret alices = seed.markKey("alice");
  private final FileIdentity file = new FileIdentity("alice", "notes", "id", 1);
  private final Bytes hash = Bytes.random(32);
  private final Bytes mark = onNewDevice(alices).mark(file, hash);

  @Test
  void eachOfAUsersDevicesReadsAnothersMark() {
    assertThat(onNewDevice(alices).hashIn(file, mark)).contains(hash);
    assertThat(new MarkKey(alices).hashIn(file, mark)).contains(hash);
  }

  @Test
  void equalContentGetsDifferentMarksEvenInOnePlace() {
    assertThat(onNewDevice(alices).mark(file, hash)).isNotEqualTo(mark);
  }

  @Test
  void anotherUserOrGenerationReadsNothingNorDoesAThiefOfWhatWasIssued() {
    Bytes issued = alices.issue(KemKeyPair.generate().publicKey(), 1);

    assertThat(onNewDevice(seed.markKey("bob")).hashIn(file, mark)).isEmpty();
    assertThat(onNewDevice(MasterSeed.generate().markKey("alice")).hashIn(file, mark)).isEmpty();
    assertThat(MarkSecret.open(KemKeyPair.generate(), 1, issued)).isEmpty();
  }

  @Test
  void aMarkThatWasMovedOrDamagedSaysNothing() {
    MarkKey key = onNewDevice(alices);

    assertThat(key.hashIn(new FileIdentity("alice", "other", "id", 1), mark)).isEmpty();
    assertThat(key.hashIn(new FileIdentity("alice", "notes", "other", 1), mark)).isEmpty();
    assertThat(key.hashIn(new FileIdentity("alice", "notes", "id", 2), mark)).isEmpty();
    assertThat(key.hashIn(file, Bytes.EMPTY)).isEmpty();
    for (int at = 0; at < mark.length(); at++) {
      byte[] damaged = mark.toArray();
      damaged[at] ^= 1;
      assertThat(key.hashIn(file, Bytes.of(damaged))).as("byte %d", at).isEmpty();
    }
  }

  private static MarkKey onNewDevice(MarkSecret secret) {
    KemKeyPair device = KemKeyPair.generate();
    return new MarkKey(
        MarkSecret.open(device, 1, secret.issue(device.publicKey(), 1)).orElseThrow());
  }
}
