package org.roleseal.ear.frozen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.roleseal.ear.frozen.Release.FIRST;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.client.Inspection;
import org.roleseal.client.Passphrase;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.client.SealedFiles;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.RoleStanza;

/** What the releases wrote, as far as it can be read with no server. */
class FrozenFilesTest {
  @TempDir Path folder;

  static Stream<Arguments> files() {
    return Stream.of(Release.values())
        .flatMap(one -> Release.FILES.stream().map(name -> Arguments.of(one, name)));
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyKindOfFileOpensWithTheRecoveryKeyAndNamesItsWriter(Release release, String name)
      throws IOException {
    Secret key = Secret.owning(Files.readAllBytes(release.resolve("recovery.key")));
    try (InputStream plaintext =
        SealedFiles.decrypt(List.of(key), Files.newInputStream(release.file(name)))) {
      assertThat(plaintext).hasContent(Release.content(name));
    }
    try (InputStream file = Files.newInputStream(release.file(name))) {
      Inspection inspection = SealedFiles.inspect(Profile.of(folder, "nobody"), file);
      Inspection.Seal seal = inspection.seal();
      assertThat(seal.format()).isEqualTo(release.format);
      assertThat(inspection.postQuantum()).isEqualTo(release != FIRST);
      assertThat(seal.writer()).isEqualTo(name.equals("from-partner") ? "dean" : "surgeon");
      assertThat(seal.contentSigned()).isEqualTo(Set.of("stored", "ingested").contains(name));
    }
  }

  @Test
  void aStanzaOfANewerFormatIsRefusedByName() throws IOException {
    Bytes body =
        Header.read(new ByteArrayInputStream(Files.readAllBytes(FIRST.file("detached"))))
            .stanzas()
            .getFirst()
            .body();
    byte[] newer = body.toArray();
    newer[0] = 3;

    assertThatThrownBy(() -> RoleStanza.verify(Bytes.of(newer)))
        .hasMessageContainingAll("format version 3", "newer Roleseal");
  }

  @Test
  void release1sBoardsVerifyAndCannotBeSealedTo() throws IOException {
    SignedJointKey signed =
        Json.read(Files.readAllBytes(FIRST.resolve("boards.json")), SignedJointKey.class);
    OrganisationId home = OrganisationId.parse(signed.home().organisationId());
    Board board = Board.verify(signed.home().board(), home);

    assertThat(board.roles()).map(Board.Role::name).containsOnly("director", "surgeon", "nurse");
    assertThat(Validity.verify(signed.home().currency(), home).epoch()).isEqualTo(board.epoch());
    Boards boards = new Boards(board, List.of());
    assertThat(board.format()).isEqualTo(1);
    assertThatThrownBy(() -> boards.kemKeysFor(boards.policy(List.of("nurse"))))
        .hasMessageContaining("release 1");
  }

  @ParameterizedTest
  @EnumSource
  void theProfilesOpenLockedOrNot(Release release) throws IOException {
    release.unpack("profiles.tar.gz", folder);
    Profile locked = profile("hospital-director");

    assertThat(Roleseal.open(profile("hospital-surgeon")).account().user()).isEqualTo("surgeon");
    assertThatThrownBy(() -> Roleseal.open(locked)).hasMessageContaining("is locked");
    assertThat(
            Roleseal.open(
                    locked.withPassphrase(() -> Optional.of(Passphrase.typed(Release.PASSPHRASE))))
                .deviceId())
        .hasSize(32);
  }

  @Test
  void aProfileOfANewerFormatIsRefusedByName() throws IOException {
    FIRST.unpack("profiles.tar.gz", folder);
    Path signIn = folder.resolve("home/profiles/hospital-surgeon/sign-in.json");
    Files.writeString(
        signIn, Files.readString(signIn).replaceFirst("\"format\":\\d", "\"format\":3"));

    assertThatThrownBy(() -> Roleseal.open(profile("hospital-surgeon")))
        .hasMessageContainingAll("has format 3", "newer Roleseal");
  }

  private Profile profile(String name) throws IOException {
    return Profile.of(folder.resolve("home"), name);
  }
}
