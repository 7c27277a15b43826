package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;

/** Needs {@code age} and {@code age-keygen} on the path. */
class StockAgeTest {
  @TempDir Path folder;
  private Identity identity;

  String program(String name) {
    return name;
  }

  String[] keygen() {
    return new String[] {"age-keygen", "-o", "key"};
  }

  Identity generate() {
    return X25519Identity.generate();
  }

  @BeforeEach
  void makeKey() throws Exception {
    run(keygen());
    identity = Identities.parse(Files.readAllBytes(folder.resolve("key"))).keys().getFirst();
  }

  @Test
  void derivesTheSameRecipientFromOurKey() throws Exception {
    Identity ours = generate();
    Files.writeString(folder.resolve("ours"), ours.reveal());
    String printed = new String(run("age-keygen", "-y", "ours"), US_ASCII);
    assertThat(printed).isEqualTo(ours.recipient() + "\n");
    assertThat(Recipient.parse(printed)).isEqualTo(ours.recipient());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 39, 40, 41, 65535, 65536, 65537, 131071, 131072, 131073, 1000000})
  void eachOpensTheFilesOfTheOther(int length) throws Exception {
    byte[] content = Samples.content(length);
    byte[] ours = Samples.encrypt(identity.recipient(), content);
    for (byte[] file : List.of(ours, Samples.armor(ours))) {
      Files.write(folder.resolve("ours"), file);
      assertThat(run("age", "-d", "-i", "key", "ours")).isEqualTo(content);
    }
    Files.write(folder.resolve("plain"), content);
    String recipient = identity.recipient().toString();
    assertThat(Samples.decrypt(identity, run("age", "-r", recipient, "plain"))).isEqualTo(content);
    assertThat(Samples.decrypt(identity, run("age", "-a", "-r", recipient, "plain")))
        .isEqualTo(content);
  }

  @Test
  void opensAFileThatAlsoHasAHugeForeignStanza() throws Exception {
    var key = FileKey.random();
    var foreign = new Stanza("other", List.of("1"), Bytes.random(1 << 20));
    try (OutputStream file = Files.newOutputStream(folder.resolve("ours"))) {
      file.write(
          Header.of(List.of(foreign, identity.recipient().wrap(key)), key).encode().toArray());
      Payload.seal(key, Samples.stream(Samples.content(10)), file);
    }
    assertThat(run("age", "-d", "-i", "key", "ours")).isEqualTo(Samples.content(10));
  }

  private byte[] run(String... command) throws IOException, InterruptedException {
    command[0] = program(command[0]);
    Path errors = folder.resolve("errors");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    process.getOutputStream().close();
    byte[] output = process.getInputStream().readAllBytes();
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    return output;
  }
}
