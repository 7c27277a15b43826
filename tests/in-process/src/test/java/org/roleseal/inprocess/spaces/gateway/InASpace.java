package org.roleseal.inprocess.spaces.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.inprocess.spaces.gateway.Practice.ok;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.fixture.Call;
import org.roleseal.inprocess.Organisation;

/** Gives each test a new space. */
abstract class InASpace {
  /** The sealed length of each version that {@link PlainSpace} writes. */
  static final long LENGTH = Payload.sealedLength(100);

  Practice practice;
  Organisation home;
  PlainSpace space;

  @BeforeEach
  void createSpace() throws IOException, SQLException {
    practice = Practice.shared();
    home = practice.home;
    space = practice.newSpace();
  }

  /** By the route, as the client would also write the headers again. */
  void letTheLabIn() {
    ok(
        home.call("admin", "/authority/spaces/" + space.id + "/allowances")
            .post(new Allowance(Grantee.role("lab/analyst"), SpaceRight.READ, null)));
  }

  void takeTheLabOff() {
    ok(
        home.call("admin", "/authority/spaces/" + space.id + "/denials")
            .post(Grantee.role("lab/analyst")));
  }

  Call file(String account, String id, String route) {
    return home.call(account, "/gateway/files/" + id + route);
  }

  Call.Answer byId(String account, String id) {
    return home.call(account, "/gateway/files?partners=false&id=" + id).get();
  }

  List<FileInfo> versions(String account, String id) {
    return ok(home.call(account, "/gateway/files/versions?id=" + id).get())
        .as(FilePage.class)
        .items();
  }

  Call.Answer recall(String account, String id) {
    return file(account, id, "/recall").send("POST", BodyPublishers.noBody());
  }

  Call.Answer prune(String account, String id, long before) {
    return file(account, id, "/versions?before=" + before).send("DELETE", BodyPublishers.noBody());
  }

  boolean isRecalled(RoleStanza stanza) throws SQLException {
    return !practice
        .database()
        .rows("recall where capsule_id = '" + stanza.capsuleId().hex() + "'")
        .isEmpty();
  }

  List<String> kinds(String id) {
    return practice.trail(id).stream()
        .map(AuditEvent::kind)
        .filter(kind -> !kind.equals("refusal"))
        .toList();
  }

  /** The counts behind {@code status} are those of the versions themselves, owner by owner. */
  void assertCountsAreTrue() throws SQLException {
    assertThat(
            practice
                .database()
                .rows(
                    "(select owner_id, sum(versions) n from version_count group by owner_id) c"
                        + " where n <> (select count(*) from file_version v join stored_file f"
                        + " on f.id = v.file_id where f.owner_id = c.owner_id)"))
        .isEmpty();
  }
}
