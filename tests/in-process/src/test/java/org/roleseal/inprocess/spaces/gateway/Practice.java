package org.roleseal.inprocess.spaces.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.client.Spaces;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;
import org.roleseal.inprocess.container.Database;
import org.roleseal.persistence.SealedColumn;
import tools.jackson.databind.JsonNode;

/** A practice and its partner, which the tests of this package share. Each makes its own spaces. */
final class Practice {
  static final String MANAGER = "mia";
  static final String EDITOR = "ed";
  static final String COLLEAGUE = "cora";
  static final String READER = "nurse";
  static final String OUTSIDER = "newcomer";
  static final long SPACE_QUOTA = 1_000_000;

  private static Practice shared;

  final Organisation home =
      Organisation.onOneNode("practice", MANAGER, EDITOR, COLLEAGUE, READER)
          .set("space-quota", "1MB")
          .start();
  final Organisation lab = Organisation.onOneNode("lab", "analyst").start();

  private Practice() throws IOException {
    Stream.of(MANAGER, EDITOR, COLLEAGUE, READER, OUTSIDER).forEach(home::as);
    home.addHeldRole(READER);
    lab.addHeldRole("analyst");
    home.agreeWith(lab);
  }

  static synchronized Practice shared() throws IOException {
    if (shared == null) {
      shared = new Practice();
    }
    shared.home.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    return shared;
  }

  Spaces spaces() throws IOException {
    return home.clients().admin().spaces();
  }

  Database database() {
    return home.node(Side.GATEWAY).database(Side.GATEWAY);
  }

  /** Its creator leaves it, and so is an administrator like any other. */
  PlainSpace newSpace() throws IOException, SQLException {
    SpaceDetails made = spaces().create(Scratch.uniqueName("space"));
    spaces().allow(made.name(), Grantee.user(MANAGER), SpaceRight.MANAGE);
    spaces().allow(made.name(), Grantee.user(EDITOR), SpaceRight.EDIT);
    spaces().allow(made.name(), Grantee.user(COLLEAGUE), SpaceRight.EDIT);
    spaces().allow(made.name(), Grantee.role(READER), SpaceRight.READ);
    spaces().deny(made.name(), Grantee.user("admin"));
    return new PlainSpace(this, made.id(), made.name(), editorKey(made.id()));
  }

  /** Today's board, with a view of the partner's. */
  Boards boards() {
    SignedJointKey signed =
        home.call("admin", "/gateway/joint-keys")
            .post(new JointKeyRequest(List.of(READER, "lab/analyst"), Map.of()))
            .as(SignedJointKey.class);
    OrganisationId id = OrganisationId.parse(signed.home().organisationId());
    SignedBoard view = signed.partners().getFirst();
    return new Boards(
        Board.verify(signed.home().board(), id),
        List.of(Board.verifyView(view.board(), OrganisationId.parse(view.organisationId()), id)));
  }

  Author author(String account) throws IOException {
    return DeviceFile.of(home.as(account)).author();
  }

  Sealer sealer(String account, Function<Boards, Policy> choice, Instant expires)
      throws IOException {
    Boards boards = boards();
    Policy policy = choice.apply(boards);
    List<Bytes> ring = new ArrayList<>();
    boards
        .kemKeysFor(policy)
        .forEach(
            (owner, hashes) ->
                ring.addAll(
                    home.call("admin", "/gateway/kem-keys")
                        .post(new KemKeysRequest(owner.toString(), hashes))
                        .as(KemKeys.class)
                        .keys()));
    return Sealer.of(
        Pairings.best(), author(account), boards, new KemKeyRing(ring), policy, expires);
  }

  /** The gateway's records of one file or folder. */
  List<AuditEvent> trail(String id) {
    List<AuditEvent> events = new ArrayList<>();
    for (JsonNode record :
        ok(home.call("auditor", "/gateway/audit?file=" + id).get()).json().path("items")) {
      events.add(
          Json.read(
              record.path("event").toString().getBytes(StandardCharsets.UTF_8), AuditEvent.class));
    }
    return events;
  }

  static Call.Answer ok(Call.Answer answer) {
    assertThat(answer.status()).as(answer.body()).isBetween(200, 204);
    return answer;
  }

  static void refused(int status, String words, Call.Answer answer) {
    assertThat(answer.body()).contains(words);
    assertThat(answer.status()).as(answer.body()).isEqualTo(status);
  }

  private SigningKey editorKey(String spaceId) throws IOException, SQLException {
    Node authority = home.node(Side.AUTHORITY);
    String text = Files.readString(authority.settings().sealingKeyFile()).strip();
    var key = new SealingKey(Secret.owning(Base64.getDecoder().decode(text)));
    Object sealed =
        authority
            .database(Side.AUTHORITY)
            .rows("space where id = '" + spaceId + "'")
            .getFirst()
            .get("sealed_editor_key");
    return SigningKey.decode(
        key.open(SealedColumn.EDITOR_KEY.place(spaceId), Bytes.of((byte[]) sealed)));
  }
}
