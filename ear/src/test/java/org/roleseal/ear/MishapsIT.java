package org.roleseal.ear;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Lifetime;

/** Damage, bad input and a server that is down each get their exit code, and harm nothing. */
class MishapsIT extends BetweenPartners {

  @Test
  void aDamagedOrTruncatedFileLeavesNoOutputAndHarmsNone() throws IOException {
    Shell nurse = hospital.as("nurse");
    nurse.ok("put", file("fragile"), "--to", "nurse");
    byte[] sealed = nurse.ok("get", "fragile", "--sealed", "-o", "-").out().toArray();
    Path out = Files.createDirectory(folder.resolve("out"));
    Path existing = Files.writeString(out.resolve("existing"), "mine");

    for (byte[] bad :
        List.of(
            flipped(sealed, 100),
            flipped(sealed, sealed.length - 1),
            Arrays.copyOf(sealed, 200),
            Arrays.copyOf(sealed, sealed.length - 20_000))) {
      Path input = Files.write(folder.resolve("bad.age"), bad);
      nurse.fails(5, "decrypt", input, "-o", existing);
      nurse.fails(5, "decrypt", input, "-o", out.resolve("new"));
    }
    Path payload = storedPayloadOf(sealed);
    byte[] stored = Files.readAllBytes(payload);
    for (byte[] bad : List.of(flipped(stored, stored.length - 1), Arrays.copyOf(stored, 70_000))) {
      Files.write(payload, bad);
      nurse.fails(5, "get", "fragile", "-o", existing);
    }
    assertThat(out.toFile().list()).containsExactly("existing");
    assertThat(existing).hasContent("mine");
  }

  @Test
  void badInputGetsItsExitCodeAndItsCause() throws IOException {
    assertThat(hospital.as("nurse").fails(2, "put", file("x"), "--to", "sugeon"))
        .contains("nearest name is 'surgeon'");
    assertThat(hospital.admin().fails(2, "roles", "link", "nurse", "director")).contains("cycle");
    assertThat(hospital.as("nurse").fails(4, "put", folder.resolve("absent"), "--to", "nurse"))
        .contains("absent");
    assertThat(hospital.as("nurse").fails(4, "get", "absent")).contains("no file 'absent'");
    hospital.as("nurse").fails(3, "roles", "add", "queen");
  }

  @Test
  void whileOneServerIsDownTheOtherServesItsOwnFiles() throws IOException {
    institute.as("dean").ok("put", file("theirs"), "--to", "dean", "--to", "hospital/nurse");
    hospital.as("nurse").ok("put", file("ours"), "--to", "nurse");
    institute.server().stop();
    try {
      opens(hospital.as("nurse"), "ours");
      assertThat(hospital.as("nurse").ok("ls").err()).contains("institute");
      assertThat(hospital.as("nurse").fails(6, "get", "theirs", "-o", "-")).contains("institute");
      institute.as("dean").fails(6, "ls");
    } finally {
      institute.server().start(Lifetime.ATTACHED);
      institute.server().awaitReady();
    }
  }

  /** In the store, a header and the payload beside it are the age file. */
  private static Path storedPayloadOf(byte[] sealed) throws IOException {
    var store = Storage.storeOf(hospital.server());
    Path payload = store.payload(Bytes.of(sealed));
    Bytes joined =
        new Encoder()
            .fixed(Bytes.of(Files.readAllBytes(store.header(Bytes.of(sealed)))))
            .fixed(Bytes.of(Files.readAllBytes(payload)))
            .finish();
    assertThat(joined).isEqualTo(Bytes.of(sealed));
    return payload;
  }

  private static byte[] flipped(byte[] bytes, int index) {
    byte[] changed = bytes.clone();
    changed[index] ^= 1;
    return changed;
  }
}
