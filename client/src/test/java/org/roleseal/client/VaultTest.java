package org.roleseal.client;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.client.session.Device;

class VaultTest {
  private static final String PASSPHRASE = "caf\u00e9 au lait";

  private final Signer authority = new Signer();
  @TempDir Path home;

  @Test
  void lockingHidesSecretsAndTokensAndUnlockingBringsThemBack() throws IOException {
    Device.Stored device = authority.signIn(profile(), "alice").device().withKeys();
    String secret = Base64.getEncoder().encodeToString(device.secret().reveal());
    assertThat(onDisk()).contains(secret, "credentials");

    profile().lock(Passphrase.typed(PASSPHRASE));
    assertThat(onDisk()).doesNotContain(secret, "credentials");
    assertThatThrownBy(() -> Roleseal.open(profile()))
        .isInstanceOf(RolesealException.NotAllowed.class)
        .hasMessageContaining("is locked");
    assertThatThrownBy(() -> profile("tea with milk").unlock())
        .isInstanceOf(RolesealException.NotAllowed.class)
        .hasMessageContaining("not the passphrase");

    assertThat(profile(PASSPHRASE).unlock()).isTrue();
    assertThat(Roleseal.open(profile()).deviceId()).isEqualTo(device.id());
    assertThat(profile().unlock()).isFalse();
  }

  @Test
  void whatIsWrittenLaterIsSealedTooAndAChangeEndsTheOldPassphrase() throws IOException {
    profile().lock(Passphrase.typed("the first one"));
    String device = authority.signIn(profile("the first one"), "alice").device().withKeys().id();
    assertThat(onDisk()).doesNotContain("signingKey", "credentials");

    profile("the first one").lock(Passphrase.typed(PASSPHRASE));
    assertThatThrownBy(() -> Roleseal.open(profile("the first one")))
        .isInstanceOf(RolesealException.NotAllowed.class);
    Path file = Files.writeString(home.resolve("saved.txt"), "cafe\u0301 au lait \r\n", UTF_16);
    Passphrase saved = Passphrase.from(Map.of("ROLESEAL_PASSPHRASE_FILE", file.toString()));
    assertThat(Roleseal.open(profile().withPassphrase(saved)).deviceId()).isEqualTo(device);
  }

  @Test
  void aShortPassphraseLocksNothing() throws IOException {
    assertThatThrownBy(() -> profile().lock(Passphrase.typed("  short  ")))
        .isInstanceOf(RolesealException.Invalid.class);
    assertThat(profile().isLocked()).isFalse();
  }

  private Profile profile() throws IOException {
    return Profile.of(home, "work");
  }

  private Profile profile(String passphrase) throws IOException {
    return profile().withPassphrase(Passphrase.from(Map.of("ROLESEAL_PASSPHRASE", passphrase)));
  }

  private String onDisk() throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.list(home.resolve("profiles/work"))) {
      for (Path file : files.toList()) {
        all.append(Files.readString(file));
      }
    }
    return all.toString();
  }
}
