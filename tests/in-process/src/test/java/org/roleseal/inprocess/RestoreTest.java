package org.roleseal.inprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.roleseal.api.Side;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Spaces;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.container.Database;

@DisabledIfSystemProperty(
    named = "postgres",
    matches = "true",
    disabledReason = "Only H2 gives a snapshot.")
class RestoreTest {
  private static final byte[] CONTENT = WholeFiles.random(100);

  @Test
  void aRevocationThatCameWithTheWholeStateOutlivesARestoreOfTheAuthority()
      throws IOException, SQLException {
    try (Organisation clinic = Organisation.inTwoZones("clinic", "nurse", "leaver").start()) {
      Node authority = clinic.node(Side.AUTHORITY);
      Database gateway = clinic.node(Side.GATEWAY).database(Side.GATEWAY);
      clinic.addHeldRole("nurse");
      Roleseal nurse = clinic.clients().as("nurse");
      WholeFiles.put(nurse, "rota", CONTENT, "nurse");
      Database.Snapshot ofGateway = gateway.snapshot();
      Roleseal leaver = clinic.clients().grant("leaver", "nurse");
      assertThat(WholeFiles.get(leaver, "rota")).isEqualTo(CONTENT);
      Database.Snapshot ofAuthority = authority.database(Side.AUTHORITY).snapshot();

      gateway.restoreRows(ofGateway);
      clinic.admin().ok("members", "revoke", "leaver", "nurse");
      authority.putBack(Side.AUTHORITY, ofAuthority);

      assertThatThrownBy(() -> WholeFiles.get(leaver, "rota"))
          .isInstanceOf(RolesealException.NotFound.class);
      assertThat(WholeFiles.get(nurse, "rota")).isEqualTo(CONTENT);
    }
  }

  @Test
  void aGatewayThatWasPutBackStaysClosedUntilItHasEverySpace() throws IOException, SQLException {
    // More than one delivery holds.
    int count = 101;
    var callsLeft = new AtomicInteger(Integer.MAX_VALUE);
    try (Organisation clinic = Organisation.inTwoZones("clinic")) {
      clinic.node(Side.GATEWAY).putInFront(seamAnswers(callsLeft));
      Spaces admin = clinic.start().clients().admin().spaces();
      Database gateway = clinic.node(Side.GATEWAY).database(Side.GATEWAY);
      Database.Snapshot withoutSpaces = gateway.snapshot();
      for (int number = 0; number < count; number++) {
        admin.create("ward-" + number);
      }
      gateway.restoreRows(withoutSpaces);

      List<SpaceInfo> first = null;
      for (int beats = 0; beats < 10 && first == null; beats++) {
        callsLeft.set(1);
        clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
        try {
          first = admin.list().spaces();
        } catch (RolesealException.Unreachable _) {
          // It is still closed.
        }
      }

      assertThat(first).hasSize(count);
    }
  }

  @Test
  void anIndexFollowsAGatewayThatWasPutBackUnnoticedAndHasGoneOn()
      throws IOException, SQLException {
    try (Organisation clinic = Organisation.inTwoZones("clinic", "surgeon", "nurse").start()) {
      clinic.addHeldRole("surgeon");
      clinic.addHeldRole("nurse");
      clinic.admin().ok("spaces", "create", "ward");
      clinic.admin().ok("spaces", "allow", "ward", "--role", "surgeon", "--edit");
      clinic.admin().ok("spaces", "allow", "ward", "--role", "nurse");
      Roleseal surgeon = clinic.clients().as("surgeon");
      Roleseal nurse = clinic.clients().as("nurse");
      surgeon.files().put("/ward/kept", new ByteArrayInputStream(CONTENT));
      Database gateway = clinic.node(Side.GATEWAY).database(Side.GATEWAY);
      Database.Snapshot backup = gateway.snapshot();
      surgeon.files().put("/ward/lost", new ByteArrayInputStream(CONTENT));
      assertThat(indexed(nurse)).containsExactly("/ward/kept", "/ward/lost");

      gateway.restoreRows(backup);
      surgeon.files().put("/ward/later", new ByteArrayInputStream(CONTENT));

      assertThat(indexed(nurse)).containsExactly("/ward/kept", "/ward/later");
    }
  }

  @Test
  void aClosedGatewayCallsNobodyRevokedByItsOldState() throws IOException, SQLException {
    try (Organisation clinic = Organisation.inTwoZones("clinic", "nurse").start()) {
      clinic.addHeldRole("nurse");
      clinic.admin().ok("spaces", "create", "ward");
      clinic.admin().ok("spaces", "allow", "ward", "--role", "nurse");
      String space = clinic.clients().admin().spaces().list().spaces().getFirst().id();
      String keys = "/gateway/spaces/" + space + "/keys";
      Database gateway = clinic.node(Side.GATEWAY).database(Side.GATEWAY);
      clinic.admin().ok("users", "revoke", "nurse");
      assertThat(clinic.call("nurse", keys).get().status()).isEqualTo(403);
      Database.Snapshot backup = gateway.snapshot();
      clinic.clients().admin().members().grant("nurse", "nurse", null);

      gateway.restoreRows(backup);
      gateway.execute("update gateway set astray = true, heard = null");

      assertThat(clinic.call("nurse", keys).get().status()).isEqualTo(503);
    }
  }

  private static List<String> indexed(Roleseal reader) throws IOException {
    List<String> names = new ArrayList<>();
    reader.entries().walk("/ward", entry -> names.add(entry.name()));
    return names;
  }

  private static Filter seamAnswers(AtomicInteger callsLeft) {
    return (request, response, chain) -> {
      if (((HttpServletRequest) request).getRequestURI().endsWith("/seam")
          && callsLeft.getAndDecrement() <= 0) {
        ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_BAD_GATEWAY);
      } else {
        chain.doFilter(request, response);
      }
    };
  }
}
