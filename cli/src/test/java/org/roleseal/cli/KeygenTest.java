package org.roleseal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.crypto.envelope.X25519Identity;

/** {@code keygen}, and what takes its keys with no server. */
class KeygenTest {
  @TempDir Path folder;

  @Test
  void theKeyIsItsOwnersAloneAndOpensWhatIsEncryptedToThePrintedRecipient() throws IOException {
    Run made = keygen("my.key");
    Path key = folder.resolve("my.key");
    assertThat(made.out()).matches("age1pq1[a-z0-9]{1952}\n");
    assertThat(made.out() + made.err()).doesNotContain("AGE-SECRET-KEY");
    assertThat(Files.getPosixFilePermissions(key))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(key).content().contains("# public key: " + made.out(), "\nAGE-SECRET-KEY-PQ-1");

    byte[] file = encrypted(made.out());
    assertThat(Run.fed(folder, file, "decrypt", "-i", key.toString()).out()).isEqualTo("secret");
    keygen("other.key");
    Run.fed(folder, file, "decrypt", "-i", folder.resolve("other.key").toString())
        .failedWith(3, "not encrypted to any of these keys");
  }

  @Test
  void theReportInJsonNamesTheRecipientAndTheFile() {
    String file = folder.resolve("my.key").toString();
    assertThat(Run.in(folder, "keygen", "-o", file, "--json").out())
        .contains("\"recipient\":\"age1pq1", "\"file\":\"" + file + "\"")
        .doesNotContain("AGE-SECRET-KEY");
  }

  @Test
  void nothingIsReplacedAndNoLinkIsFollowed() throws IOException {
    Path old = Files.writeString(folder.resolve("old.key"), "old");
    Files.createSymbolicLink(folder.resolve("link"), old);
    Files.createSymbolicLink(folder.resolve("dangling"), folder.resolve("absent"));
    for (String name : List.of("old.key", "link", "dangling")) {
      Run refused = keygen(name);
      refused.failedWith(2, "never replaces");
      assertThat(refused.out()).isEmpty();
    }
    assertThat(old).hasContent("old");
    assertThat(folder.resolve("absent")).doesNotExist();
  }

  @Test
  void aKeyGoesOnlyToANewFile() {
    Run.in(folder, "keygen", "-o", "-").failedWith(2, "a file of its own");
    keygen("").failedWith(2, "is a folder");
    keygen("absent/my.key").failedWith(2, "does not exist");
  }

  @Test
  void aPluginsKeyInTheIdentityFileDoesNotStopTheOthers() throws IOException {
    byte[] file = encrypted(keygen("my.key").out());
    Path keys = folder.resolve("keys");
    Files.writeString(
        keys, "AGE-PLUGIN-YUBIKEY-1QQ\n" + Files.readString(folder.resolve("my.key")));
    assertThat(Run.fed(folder, file, "decrypt", "-i", keys.toString()).out()).isEqualTo("secret");
  }

  @Test
  void aBackupIsNotEncryptedToBothKindsOfKey() {
    String hybrid = keygen("my.key").out();
    String classical = X25519Identity.generate().recipient().toString();
    Path backup = folder.resolve("backup.age");
    Run.in(folder, "server", "backup", "--to", hybrid, "--to", classical, "-o", backup.toString())
        .failedWith(2, "would undo");
    assertThat(backup).doesNotExist();
  }

  private Run keygen(String name) {
    return Run.in(folder, "keygen", "-o", folder.resolve(name).toString());
  }

  private static byte[] encrypted(String recipient) throws IOException {
    var file = new ByteArrayOutputStream();
    var content = new ByteArrayInputStream("secret".getBytes(UTF_8));
    Age.encrypt(List.of(Recipient.parse(recipient)), content, file);
    return file.toByteArray();
  }
}
