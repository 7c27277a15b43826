package org.roleseal.ear.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.ear.fixture.BackupKey;
import org.roleseal.fixture.WholeFiles;

/** A restore that cannot be done says why, and writes nothing. */
class RefusedRestoreIT extends AfterALoss {

  @Test
  void aWrongKeyIsRefusedBeforeAnythingIsWritten() {
    assertThat(fresh.fails(3, "restore", BACKUP, "-i", BackupKey.make().file()))
        .contains("not encrypted to that identity");
    assertThat(fresh.folder()).doesNotExist();
  }

  @Test
  void aDamagedOrShortBackupIsRefusedBeforeAnythingIsWritten() throws IOException {
    byte[] whole = Files.readAllBytes(BACKUP);
    byte[] changed = whole.clone();
    changed[whole.length - 1] ^= 1;
    for (byte[] bad : List.of(changed, Arrays.copyOf(whole, whole.length / 2), new byte[0])) {
      Path file = Files.write(KEPT.resolve("bad.age"), bad);
      assertThat(fresh.fails(5, "restore", file, "-i", KEY.file()))
          .contains("The backup is damaged");
      assertThat(fresh.folder()).doesNotExist();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"format\":1|\"format\":2|backup format 2",
        "\"version\":\"\\d\\d\"|\"version\":\"99\"|schema version 99"
      })
  void aNewerBackupIsRefusedBeforeAnythingIsWritten(String today, String later, String name)
      throws IOException {
    byte[] tar = WholeFiles.all(Age.decrypt(List.of(KEY.identity()), Files.newInputStream(BACKUP)));
    String newer = new String(tar, StandardCharsets.ISO_8859_1).replaceAll(today, later);
    Path file = KEPT.resolve("newer.age");
    try (OutputStream out = Files.newOutputStream(file)) {
      Age.encrypt(
          List.of(KEY.recipient()),
          new ByteArrayInputStream(newer.getBytes(StandardCharsets.ISO_8859_1)),
          out);
    }
    assertThat(fresh.fails(2, "restore", file, "-i", KEY.file()))
        .contains("A newer Roleseal", name);
    assertThat(fresh.folder()).doesNotExist();
  }

  @Test
  void aServerThatIsNotEmptyIsLeftAsItIs() throws IOException {
    Map<Path, Bytes> before = LOST.files();
    assertThat(LOST.fails(2, "restore", BACKUP, "-i", KEY.file())).contains("is not empty");
    assertThat(LOST.files()).isEqualTo(before);
  }
}
