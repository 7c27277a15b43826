package org.roleseal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.stanza.RoleRecipient;
import org.roleseal.crypto.stanza.RoleStanza;

/** A signed-in profile whose servers are down. */
class OfflineTest {
  private final Signer authority = new Signer();
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  @TempDir Path home;
  private Profile profile;
  private Session session;
  private Roleseal client;

  @BeforeEach
  void signIn() throws IOException {
    profile = Profile.of(home, "work");
    session = authority.signIn(profile, "alice");
    client = Roleseal.open(profile);
  }

  @Test
  void aCurrentCachedBoardSealsAndNamesADetachedFile() throws IOException {
    cacheBoardFor(Duration.ofHours(1));
    client.encryptArmored(Access.to("Nurse"), content(), file);
    Inspection found = SealedFiles.inspect(profile, sealed());
    assertThat(found.size()).isEqualTo(3);
    assertThat(found.seal())
        .extracting(
            Inspection.Seal::origin,
            Inspection.Seal::writer,
            Inspection.Seal::policy,
            Inspection.Seal::contentSigned)
        .containsExactly("hospital", "alice", List.of("nurse"), false);
    assertThatThrownBy(() -> client.decrypt(sealed()))
        .isInstanceOf(RolesealException.Unreachable.class);
  }

  @Test
  void aStaleBoardOrAnUnknownRoleWritesNothing() throws IOException {
    cacheBoardFor(Duration.ofHours(-1));
    assertThatThrownBy(() -> client.encrypt(Access.to("nurse"), content(), file))
        .isInstanceOf(RolesealException.Unreachable.class)
        .hasMessageContaining("cannot be reached");
    cacheBoardFor(Duration.ofHours(1));
    assertThatThrownBy(() -> client.encryptArmored(Access.to("nurze"), content(), file))
        .isInstanceOf(RolesealException.Invalid.class)
        .hasMessageContaining("the nearest name is 'nurse'");
    assertThat(file.size()).isZero();
  }

  @Test
  void aRecipientIsWrappedToOnlyWhileTheCachedBoardIsCurrent() throws IOException {
    var nurse = new RoleRecipient(new Policy(Map.of(authority.id, Set.of(new RoleId(1)))));
    List<Secret> keys = List.of(Secret.random(FileKey.LENGTH));
    cacheBoardFor(Duration.ofHours(-1));
    assertThatThrownBy(() -> client.stanzas().wrap(nurse.toString(), keys))
        .isInstanceOf(RolesealException.Unreachable.class)
        .hasMessageContaining("Sealing needs a current board");
    cacheBoardFor(Duration.ofHours(1));
    Stanza stanza = client.stanzas().wrap(nurse.toString(), keys).getFirst().getFirst();
    assertThat(RoleStanza.of(stanza).orElseThrow().capsule().policy()).isEqualTo(nurse.policy());
  }

  @Test
  void theClientsClockDecidesWhetherABoardIsCurrent() throws IOException {
    cacheBoardFor(Duration.ofHours(1));
    Roleseal later =
        Roleseal.open(profile, InstantSource.fixed(Instant.now().plus(Duration.ofHours(2))));
    assertThatThrownBy(() -> later.encrypt(Access.to("nurse"), content(), file))
        .hasMessageContaining("Sealing needs a current board");
  }

  @Test
  void aSecretKeyIsRefusedAsARecoveryKeyBeforeAnyServerIsAsked() {
    assertThatThrownBy(() -> client.recovery().set("# my key\nAGE-SECRET-KEY-1QQQQ"))
        .isInstanceOf(RolesealException.Invalid.class)
        .hasMessageContaining("This is a secret key")
        .hasMessageNotContaining("QQQQ");
  }

  @Test
  void storedFilesAreUnreachable() {
    assertThatThrownBy(() -> client.files().put("a", Access.to("nurse"), content()))
        .isInstanceOf(RolesealException.Unreachable.class);
    assertThatThrownBy(() -> client.files().get("a"))
        .isInstanceOf(RolesealException.Unreachable.class);
  }

  private void cacheBoardFor(Duration time) throws IOException {
    var answer = new SignedJointKey(authority.board(1, Instant.now().plus(time)), List.of());
    GatewayPort gateway =
        Ports.of(
            GatewayPort.class,
            Map.of("jointKey", _ -> answer, "kemKeys", _ -> authority.kemKeys()),
            new ArrayList<>());
    Session.of(profile.store(), session.account(), session.authority(), gateway, session.clock())
        .boards()
        .forNames();
  }

  private InputStream sealed() {
    return new ByteArrayInputStream(file.toByteArray());
  }

  private static InputStream content() {
    return new ByteArrayInputStream(new byte[3]);
  }
}
