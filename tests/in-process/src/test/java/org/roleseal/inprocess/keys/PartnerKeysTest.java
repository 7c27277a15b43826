package org.roleseal.inprocess.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.roleseal.inprocess.keys.KeyRoutes.keyOf;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.gateway.SweeperBean;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;

/** How a clinic's gateway comes by the post-quantum keys of its partner, a laboratory. */
class PartnerKeysTest {
  private static final byte[] CONTENT = WholeFiles.random(100);
  private static Organisation clinic;
  private static Organisation lab;
  private static KeyRoutes atClinic;
  private static KeyRoutes atLab;
  private static Roleseal nurse;
  private static Roleseal head;

  @BeforeAll
  static void start() throws IOException {
    clinic = Organisation.onOneNode("clinic", "nurse").start();
    lab = Organisation.onOneNode("lab", "head", "analyst").tapped().start();
    clinic.addHeldRole("nurse");
    lab.addHeldRole("head");
    lab.addHeldRole("analyst", "head");
    clinic.agreeWith(lab);
    atClinic = new KeyRoutes(clinic);
    atLab = new KeyRoutes(lab);
    nurse = clinic.clients().as("nurse");
    head = lab.clients().as("head");
  }

  @AfterAll
  static void stop() throws IOException, SQLException {
    try (Organisation _ = clinic) {
      lab.close();
    }
  }

  /** So each test starts with keys that the clinic has not seen. */
  @BeforeEach
  void renewTheKeys() throws IOException, SQLException {
    lab.admin().client().partners().expose("clinic", new RoleChoice(false, List.of("analyst")));
    lab.startGeneration();
    clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
  }

  @Test
  void theExposedRolesKeysComeWithTheViewSoThatSealingOutlastsThePartner() throws IOException {
    Board board = atLab.board();
    atClinic.boards("lab/analyst");
    assertThat(atClinic.kept(board)).containsExactly(keyOf(board, "analyst"));

    lab.wiretap().cutOff(true);
    try {
      assertThat(atClinic.given(board)).containsExactly(keyOf(board, "analyst"));
      WholeFiles.put(nurse, "while-down", CONTENT, "nurse", "lab/analyst");
    } finally {
      lab.wiretap().cutOff(false);
    }
    assertThat(WholeFiles.get(head, "while-down")).isEqualTo(CONTENT);
  }

  @Test
  void aKeyThatTheViewDoesNotNameIsNotKeptAndTheRightOneIsAskedForAgain() throws IOException {
    Board board = atLab.board();
    try (Liar liar = lab.wiretap().admitLiar()) {
      liar.answer(
          "/federation/kem-keys", new KemKeys(List.of(KemKeyPair.generate().publicKey().value())));

      assertThatThrownBy(() -> WholeFiles.put(nurse, "swapped", CONTENT, "nurse", "lab/analyst"))
          .isInstanceOf(RolesealException.Unreachable.class)
          .hasMessageContaining("The partner lab did not give all the keys");
      assertThat(atClinic.kept(board)).isEmpty();
    }

    assertThat(atClinic.given(board)).containsExactly(keyOf(board, "analyst"));
  }

  @Test
  void aFileOpensAtThePartnerAfterBothHaveBegunAGeneration() throws IOException, SQLException {
    WholeFiles.put(nurse, "old", CONTENT, "nurse", "lab/analyst");

    clinic.startGeneration();
    lab.startGeneration();

    assertThat(WholeFiles.get(head, "old")).isEqualTo(CONTENT);
  }

  @Test
  void anOriginThatWithholdsItsShareIsNamed() throws IOException {
    byte[] file = WholeFiles.encrypt(head, Access.to("head", "clinic/nurse"), CONTENT);
    assertThat(WholeFiles.decrypt(nurse, file)).isEqualTo(CONTENT);

    try (Liar liar = lab.wiretap().admitLiar()) {
      liar.edit("/federation/translations", "", translation -> translation.remove("released"));

      assertThatThrownBy(() -> WholeFiles.decrypt(nurse, file))
          .isInstanceOf(RolesealException.Damaged.class)
          .hasMessageContaining("The partner lab gave an answer that is not valid");
    }
  }

  @Test
  void sealingToAPartnerOnRelease1IsRefusedByNameUntilItHasUpgraded()
      throws IOException, SQLException {
    byte[] view = viewOfRelease1().toArray();
    try (Liar liar = lab.wiretap().admitLiar()) {
      liar.edit("/federation/board", "", answer -> answer.put("board", view));

      assertThatThrownBy(() -> WholeFiles.put(nurse, "early", CONTENT, "nurse", "lab/analyst"))
          .isInstanceOf(RolesealException.Invalid.class)
          .hasMessageContaining("lab runs release 1");
      assertThat(liar.requests()).noneMatch(request -> request.endsWith("/kem-keys"));
    }

    lab.startGeneration();
    WholeFiles.put(nurse, "early", CONTENT, "nurse", "lab/analyst");
    assertThat(WholeFiles.get(head, "early")).isEqualTo(CONTENT);
  }

  @Test
  void theKeysGoWithTheAgreementAndComeBackWithTheNext() throws IOException {
    Board board = atLab.board();
    atClinic.boards("lab/analyst");
    clinic.node(Side.GATEWAY).runTimer(SweeperBean.class);
    assertThat(atClinic.kept(board)).isNotEmpty();

    clinic.admin().client().partners().end("lab");
    try {
      assertThat(atClinic.given(board)).isEmpty();
      clinic.node(Side.GATEWAY).runTimer(SweeperBean.class);
      assertThat(atClinic.kept(board)).isEmpty();
    } finally {
      clinic.agreeWith(lab);
    }

    atClinic.boards("lab/analyst");
    assertThat(atClinic.kept(board)).contains(keyOf(board, "analyst"));
  }

  /** The laboratory's view of today, as release 1 would have signed it. */
  private static Bytes viewOfRelease1() {
    Board board = atLab.board();
    Board.Role analyst = board.roleNamed("analyst").orElseThrow();
    Encoder view = new Encoder().text("lab").flag(true);
    view.fixed(atClinic.board().organisation().value());
    view.number(board.epoch()).number(board.generation());
    view.bytes(board.heading().yOverV()).bytes(board.h()).flag(false);
    view.number(1).fixed(analyst.id().encode()).flag(true).text("analyst").flag(false).number(0);
    view.bytes(analyst.pk()).bytes(analyst.ar()).number(0);
    SigningKey key = lab.node(Side.AUTHORITY).bean(Keyring.class).secrets().signingKey();
    return Statement.sign(key, Label.BOARD, 1, view);
  }
}
