package org.roleseal.inprocess.authority;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.roleseal.api.Side;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.protocol.SealedKey;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Problem;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.client.Partners;
import org.roleseal.client.Spaces;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.ejb.authority.spaces.SpaceKeysBean;
import org.roleseal.fixture.Call;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;
import org.roleseal.inprocess.container.Database;

/**
 * A space's keys follow its partners, the recovery key and the generation, and its denials outlive
 * a restore.
 */
class SpaceKeysTest {
  private static final AtomicBoolean PARTNER_IS_DOWN = new AtomicBoolean();
  private static Organisation clinic;
  private static Organisation institute;

  private final String space = Scratch.uniqueName("study");
  private Spaces spaces;
  private String id;

  @BeforeAll
  static void start() throws IOException {
    clinic = Organisation.inTwoZones("clinic", "nurse").start();
    institute = Organisation.onOneNode("institute", "researcher", "dean");
    institute
        .node(Side.GATEWAY)
        .putInFront(
            (request, response, chain) -> {
              if (PARTNER_IS_DOWN.get()) {
                ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_BAD_GATEWAY);
              } else {
                chain.doFilter(request, response);
              }
            });
    institute.start();
    clinic.addHeldRole("nurse");
    institute.addHeldRole("researcher");
    institute.addHeldRole("dean");
    clinic.agreeWith(institute);
  }

  @AfterAll
  static void stop() throws IOException, SQLException {
    institute.close();
    clinic.close();
  }

  @BeforeEach
  void create() throws IOException {
    PARTNER_IS_DOWN.set(false);
    spaces = clinic.clients().admin().spaces();
    id = spaces.create(space).id();
  }

  @Test
  void theNameKeyFollowsThePartnersRolesAndTheEditorKeyStaysAtHome() throws IOException {
    assertThat(partnerRolesOf(nameKey())).isZero();

    share("researcher");
    share("dean");
    assertThat(partnerRolesOf(nameKey())).isEqualTo(2);
    assertThat(partnerRolesOf(key(true))).isZero();
    assertThat(refusalOfSharing("resercher").detail())
        .contains("the nearest name is 'institute/researcher'");

    spaces.deny(space, Grantee.role("institute/dean"));
    assertThat(partnerRolesOf(nameKey())).isOne();
    assertThat(allowed()).containsExactly("institute/researcher", "admin");
  }

  @Test
  void aPartnerThatIsDownIsLeftOutAndTakenUpLaterButCannotBeLetIn() throws Exception {
    share("researcher");
    PARTNER_IS_DOWN.set(true);
    clinic.node(Side.GATEWAY).database(Side.GATEWAY).execute("delete from " + viewsTable());

    assertThat(refusalOfSharing("dean"))
        .satisfies(problem -> assertThat(problem.status()).isEqualTo(503))
        .extracting(Problem::detail)
        .asString()
        .contains("'institute'");
    clinic.admin().ok("recovery", "set", X25519Identity.generate().recipient(), "--yes");
    assertThat(nameKey().header().stanzas()).hasSize(2);
    assertThat(key(true).header().stanzas()).hasSize(2);
    assertThat(partnerRolesOf(nameKey())).isZero();

    PARTNER_IS_DOWN.set(false);
    clinic.node(Side.AUTHORITY).runTimer(SpaceKeysBean.class);
    assertThat(partnerRolesOf(nameKey())).isOne();

    clinic.clients().admin().recovery().clear();
    assertThat(nameKey().header().stanzas()).hasSize(1);
  }

  @Test
  void onlyOneWhoMaySendLetsAPartnerIn() throws IOException {
    Partners partners = clinic.clients().admin().partners();
    partners.chooseSenders("institute", new RoleChoice(false, List.of("nurse")));
    try {
      assertThat(refusalOfSharing("researcher").status()).isEqualTo(403);
      spaces.allow(space, Grantee.user("nurse"), SpaceRight.MANAGE);
      assertThat(sharing("nurse", "researcher").status()).isEqualTo(200);
    } finally {
      partners.chooseSenders("institute", RoleChoice.ALL);
    }
  }

  @Test
  void anEndedAgreementTakesThePartnerOffAndANewOneDoesNotBringItBack() throws IOException {
    share("researcher");

    clinic.clients().admin().partners().end("institute");
    clinic.agreeWith(institute);
    clinic.node(Side.AUTHORITY).runTimer(SpaceKeysBean.class);

    assertThat(allowed()).containsExactly("admin");
    assertThat(partnerRolesOf(nameKey())).isZero();
  }

  @Test
  void aGenerationSealsThemAgainAndTheyOpenBeforeAndAfter() throws IOException, SQLException {
    spaces.allow(space, Grantee.role("nurse"), SpaceRight.EDIT);
    long before = generationOf(nameKey());

    clinic.startGeneration();
    clinic.as("nurse").ok("mkdir", "/" + space + "/before");
    clinic.node(Side.AUTHORITY).runTimer(SpaceKeysBean.class);

    assertThat(generationOf(nameKey())).isGreaterThan(before).isEqualTo(generationOf(key(true)));
    clinic.as("nurse").ok("mkdir", "/" + space + "/after");
    assertThat(clinic.as("nurse").ok("ls", "/" + space).text()).contains("before", "after");
  }

  @Test
  @DisabledIfSystemProperty(
      named = "postgres",
      matches = "true",
      disabledReason = "Only H2 gives a snapshot.")
  void aRestoreOfTheAuthorityUndoesNoDenial() throws IOException, SQLException {
    String user = clinic.hire("deputy");
    String seated = clinic.hire("monitor");
    clinic.accounts().seat("monitors", seated);
    List<Grantee> grantees =
        List.of(
            Grantee.role("nurse"),
            Grantee.user(user),
            Grantee.group("monitors"),
            Grantee.role("institute/researcher"));
    spaces.allow(space, grantees.get(0), SpaceRight.EDIT);
    spaces.allow(space, grantees.get(1), SpaceRight.MANAGE);
    spaces.allow(space, grantees.get(2), SpaceRight.READ);
    share("researcher");
    List<String> people = List.of("nurse", user, seated);
    for (String member : people) {
      clinic.clients().as(member);
      assertThat(clinic.call(member, keysPath()).get().status()).as(member).isEqualTo(200);
    }
    Node authority = clinic.node(Side.AUTHORITY);
    Database.Snapshot backup = authority.database(Side.AUTHORITY).snapshot();
    for (Grantee grantee : grantees) {
      spaces.deny(space, grantee);
    }

    authority.putBack(Side.AUTHORITY, backup);

    assertThat(allowed()).containsExactly("admin");
    for (String denied : people) {
      assertThat(clinic.call(denied, keysPath()).get().status()).as(denied).isEqualTo(403);
    }
    assertThat(keys().right()).isEqualTo(SpaceRight.MANAGE);
  }

  /** Were the old right to come back, it would outlast a later denial or end of the new one. */
  @Test
  @DisabledIfSystemProperty(
      named = "postgres",
      matches = "true",
      disabledReason = "Only H2 gives a snapshot.")
  void aRestoreLosesARaisedRightAndDoesNotBringBackTheOldOne() throws IOException, SQLException {
    Grantee user = Grantee.user(clinic.hire("reader"));
    spaces.allow(space, user, SpaceRight.READ);
    Node authority = clinic.node(Side.AUTHORITY);
    Database.Snapshot backup = authority.database(Side.AUTHORITY).snapshot();
    spaces.allow(space, user, SpaceRight.EDIT);

    authority.putBack(Side.AUTHORITY, backup);

    assertThat(allowed()).containsExactly("admin");
  }

  private void share(String role) {
    Call.Answer answer = sharing("admin", role);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
  }

  private Problem refusalOfSharing(String role) {
    return sharing("admin", role).as(Problem.class);
  }

  private Call.Answer sharing(String account, String role) {
    return clinic
        .call(account, "/authority/spaces/" + id + "/allowances")
        .post(new Allowance(Grantee.role("institute/" + role), SpaceRight.READ, null));
  }

  private List<String> allowed() throws IOException {
    return spaces.show(space).allowances().stream().map(one -> one.grantee().name()).toList();
  }

  private String keysPath() {
    return "/gateway/spaces/" + id + "/keys";
  }

  private SealedSpaceKeys keys() {
    return clinic.call("admin", keysPath()).get().as(SealedSpaceKeys.class);
  }

  private SealedKey nameKey() throws IOException {
    return key(false);
  }

  private SealedKey key(boolean editorKey) throws IOException {
    return SealedKey.parse(
        editorKey ? keys().editorKey() : keys().nameKey(),
        idOf(clinic),
        new Place.KeyOf(id, editorKey));
  }

  private static int partnerRolesOf(SealedKey key) throws IOException {
    return key.stanza().capsule().policy().rolesIn(idOf(institute)).size();
  }

  private static long generationOf(SealedKey key) {
    return key.stanza().capsule().parts().getFirst().generation();
  }

  private static OrganisationId idOf(Organisation organisation) throws IOException {
    return OrganisationId.parse(organisation.clients().admin().account().organisationId());
  }

  private static String viewsTable() throws SQLException {
    return clinic.node(Side.GATEWAY).database(Side.GATEWAY).tables().stream()
        .filter(table -> table.contains("partner_view"))
        .findAny()
        .orElseThrow();
  }
}
