package org.roleseal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;

/** {@code decrypt -i} and {@code inspect}, which need no server. */
class SealedFilesTest {
  private final X25519Identity identity = X25519Identity.generate();
  private final KemPublicKey kemKey = KemKeyPair.generate().publicKey();
  private final byte[] content = Bytes.random(200_000).toArray();

  @TempDir Path folder;
  private String keyFile;

  @BeforeEach
  void saveIdentity() throws IOException {
    keyFile =
        Files.writeString(
                folder.resolve("key.txt"), "\ufeff# mine\r\n" + identity.reveal() + "\r\n")
            .toString();
  }

  @Test
  void anIdentityOpensAnAgeFileWithoutASignIn() throws IOException {
    Run piped = Run.fed(folder, plainAge(), "decrypt", "-i", keyFile, "--json");
    assertThat(piped.err()).isEmpty();
    assertThat(piped.output().toArray()).isEqualTo(content);

    Path out = folder.resolve("out");
    Run saved =
        Run.fed(folder, plainAge(), "decrypt", "-i", keyFile, "-o", out.toString(), "--json");
    assertThat(saved.out()).contains("\"size\":200000");
    assertThat(out).hasBinaryContent(content);
  }

  @Test
  void anOutputNeverReplacesTheIdentityByWhateverPath() throws IOException {
    Path key = Path.of(keyFile);
    String before = Files.readString(key);
    List<Path> spellings =
        List.of(
            key,
            Path.of("").toAbsolutePath().relativize(key),
            Files.createSymbolicLink(folder.resolve("link"), key),
            Files.createLink(folder.resolve("hard"), key),
            Files.createSymbolicLink(folder.resolve("here"), folder).resolve("key.txt"),
            Files.createDirectory(folder.resolve("sub")).resolve("../key.txt"));

    for (Path other : spellings) {
      Run.fed(folder, plainAge(), "decrypt", "-i", keyFile, "-o", other.toString())
          .failedWith(2, "identity file");
      Run.fed(folder, plainAge(), "decrypt", "-i", other.toString(), "-o", keyFile)
          .failedWith(2, "identity file");
    }
    assertThat(Files.readString(key)).isEqualTo(before);
  }

  @Test
  void anOutputNeverGoesIntoAProfile() throws IOException {
    Path profile = Files.createDirectories(folder.resolve("profiles/other"));
    Path device = Files.writeString(profile.resolve("device-1.json"), "keys");
    Path link = Files.createSymbolicLink(folder.resolve("link"), profile);

    for (Path output : List.of(device, link.resolve("device-1.json"), link.resolve("new.json"))) {
      Run.fed(folder, plainAge(), "decrypt", "-i", keyFile, "-o", output.toString())
          .failedWith(2, "profiles");
    }
    assertThat(device).hasContent("keys");
    assertThat(profile.toFile().list()).hasSize(1);
  }

  @Test
  void aWrongIdentityIsNotAllowed() throws IOException {
    Files.writeString(Path.of(keyFile), X25519Identity.generate().reveal());
    Run.fed(folder, plainAge(), "decrypt", "-i", keyFile)
        .failedWith(3, "not encrypted to any of these keys");
  }

  @Test
  void aTruncatedFileHarmsNoOutput() throws IOException {
    Path out = Files.writeString(folder.resolve("out"), "old");
    Run.fed(
            folder,
            Arrays.copyOf(plainAge(), 150_000),
            "decrypt",
            "-i",
            keyFile,
            "-o",
            out.toString())
        .failedWith(5, "cut short");
    assertThat(out).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("key.txt", "out");
  }

  @Test
  void aClosedPipeEndsQuietlyButAFullDiskDoesNot() throws IOException {
    var pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream unread = Channels.newOutputStream(pipe.sink())) {
      assertThat(decryptTo(unread)).extracting(Run::exit, Run::err).containsExactly(0, "");
    }
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    decryptTo(full).failedWith(1, "No space left");
  }

  @Test
  void inspectSaysWhatItChecked() throws IOException {
    assertThat(Run.fed(folder, plainAge(), "inspect", "-").out())
        .contains("200000 bytes", "X25519", "names no writer");
    assertThat(Run.fed(folder, sealed(false, false), "inspect", "-").out())
        .contains("alice", "content is not signed", "only a claim");
    assertThat(Run.fed(folder, sealed(true, false), "inspect", "-", "--json").out())
        .contains(
            "\"writer\":\"alice\"",
            "\"contentSigned\":true",
            "\"originKnown\":false",
            "\"size\":200000",
            "/0000000000000001\"]")
        .doesNotContain("\"seal\"");
    assertThat(Run.fed(folder, plainAge(), "inspect", "-", "--json").out())
        .contains("\"stanzas\":[\"X25519\"]")
        .doesNotContain("writer\":");
  }

  @Test
  void aReaderCannotPutOtherContentUnderAStoredFilesHeader() throws IOException {
    assertThat(Run.fed(folder, sealed(true, false), "decrypt", "-i", keyFile).output().toArray())
        .isEqualTo(content);
    byte[] replaced = sealed(true, true);
    Run.fed(folder, replaced, "decrypt", "-i", keyFile).failedWith(5, "not what its writer signed");
    Run.fed(folder, replaced, "inspect", "-").failedWith(5, "not what its writer signed");
  }

  private Run decryptTo(OutputStream out) throws IOException {
    var err = new ByteArrayOutputStream();
    int exit =
        Main.run(
            new String[] {"decrypt", "-i", keyFile},
            Map.of(),
            new ByteArrayInputStream(plainAge()),
            out,
            err);
    return new Run(exit, Bytes.EMPTY, err.toString(UTF_8));
  }

  private byte[] plainAge() throws IOException {
    var file = new ByteArrayOutputStream();
    Age.encrypt(List.of(identity.recipient()), new ByteArrayInputStream(content), file);
    return file.toByteArray();
  }

  /** A file of an organisation whose recovery key is the identity. */
  private byte[] sealed(boolean stored, boolean replaced) throws IOException {
    Pairing pairing = Pairings.best();
    SigningKey authority = SigningKey.generate();
    SigningKey device = SigningKey.generate();
    Board board = board(pairing, OrganisationId.ofSigningKey(authority.verifyingKey().value()));
    Boards boards = new Boards(board, List.of());
    var certificate =
        new DeviceCertificate(
            board.organisation(), "id", "alice", Ids.random(), device.verifyingKey());
    FileKey key = FileKey.random();
    byte[] payload = payload(key);
    PayloadDigest digest = new PayloadDigest();
    digest.update(payload, 0, payload.length);
    Binding binding =
        stored
            ? Binding.of(key, new FileIdentity("id", "a", Ids.random(), 1), digest.root())
            : null;
    Policy policy = boards.policy(List.of("nurse"));
    Encapsulation fresh = boards.jointKey(pairing, policy).encapsulate(pairing);
    var ring = new KemKeyRing(List.of(kemKey.value()));
    Stanza stanza =
        new Author(device, certificate.sign(authority))
            .seal(fresh, boards.policyKeys(policy, ring), key, Instant.now(), null, binding);
    var file = new ByteArrayOutputStream();
    file.write(Author.header(stanza, key, board).encode().toArray());
    file.write(replaced ? payload(key) : payload);
    return file.toByteArray();
  }

  private Board board(Pairing pairing, OrganisationId id) {
    Bytes point = pairing.g1().pow(pairing.randomScalar()).encode();
    var heading =
        new Board.Heading(
            "hospital",
            null,
            1,
            0,
            pairing.gt().encode(),
            point,
            identity.recipient().toString(),
            kemKey.hash());
    var nurse =
        new Board.Role(
            new RoleId(1), "nurse", false, Set.of(), point, point, kemKey.hash(), Map.of());
    return new Board(id, heading, List.of(nurse), List.of());
  }

  private byte[] payload(FileKey key) throws IOException {
    var payload = new ByteArrayOutputStream();
    Payload.seal(key, new ByteArrayInputStream(content), payload);
    return payload.toByteArray();
  }
}
