package org.roleseal.crypto.stanza;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.crypto.scheme.MasterSecret;

class MarkKeyTest {
  private final Pairing pairing = Pairings.best();
  private final MasterSecret master = MasterSecret.generate(pairing);
  private final GenerationSecret generation = new GenerationSecret(pairing.randomScalar());
  private final MarkSecret alices = MarkSecret.of(pairing, master, generation, "alice");
  private final FileIdentity file = new FileIdentity("alice", "notes", "id", 1);
  private final Bytes hash = Bytes.random(32);
  private final Bytes mark = onNewDevice(alices).mark(file, hash);

  @Test
  void eachOfAUsersDevicesReadsAnothersMark() {
    assertThat(onNewDevice(alices).hashIn(file, mark)).contains(hash);
    assertThat(alices.key(pairing).hashIn(file, mark)).contains(hash);
  }

  @Test
  void equalContentGetsDifferentMarksEvenInOnePlace() {
    assertThat(onNewDevice(alices).mark(file, hash)).isNotEqualTo(mark);
  }

  @Test
  void anotherUserOrGenerationReadsNothingNorDoesAThiefOfWhatWasIssued() {
    var next = new GenerationSecret(pairing.randomScalar());
    Secret issued = alices.issue(DeviceSecret.generate(pairing).deviceKey(pairing));

    assertThat(onNewDevice(MarkSecret.of(pairing, master, generation, "bob")).hashIn(file, mark))
        .isEmpty();
    assertThat(onNewDevice(MarkSecret.of(pairing, master, next, "alice")).hashIn(file, mark))
        .isEmpty();
    assertThat(MarkKey.of(pairing, issued, DeviceSecret.generate(pairing)).hashIn(file, mark))
        .isEmpty();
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

  private MarkKey onNewDevice(MarkSecret secret) {
    DeviceSecret device = DeviceSecret.generate(pairing);
    return MarkKey.of(pairing, secret.issue(device.deviceKey(pairing)), device);
  }
}
