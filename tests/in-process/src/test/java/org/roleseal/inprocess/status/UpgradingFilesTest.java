package org.roleseal.inprocess.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.status.Finding.FindingKind;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.status.VersionUpgrade;
import org.roleseal.client.Access;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.StoredFiles;
import org.roleseal.client.UpgradeReport;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.JsonNode;

class UpgradingFilesTest extends WithAClinic {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyVersionKeepsItsPolicyExpiryAndRecall(boolean rekey) throws IOException {
    String id = put("plan", "--to=surgeon", "--expires=9000-01-01");
    put("plan", "--to=nurse", "--to=institute/dean");
    String recalled = put("recalled", "--to=nurse");
    owner.ok("recall", "recalled");
    String shared = put("shared", "--to=nurse");
    Path replaced = copy("shared");
    owner.ok("share", "shared", "--to=surgeon");
    Path saved = copy("plan");
    List<JsonNode> before = listings("plan", "recalled", "shared");
    recoverWith(HYBRID);

    assertThat(upgrade(rekey).path("upgraded").asInt()).isEqualTo(4);

    assertThat(listings("plan", "recalled", "shared")).isEqualTo(before);
    assertThat(owner.ok("inspect", "plan", "--json").json().path("postQuantum").asBoolean())
        .isTrue();
    assertThat(owner.ok("get", "plan", "--version=1", "-o-").text()).isEqualTo("plan");
    assertThat(institute.as("dean").ok("get", id, "-o-").text()).isEqualTo("plan");
    assertThat(nurse.ok("decrypt", saved).text()).isEqualTo("plan");
    nurse.fails(4, "get", id, "--version=1", "-o-");
    nurse.fails(4, "get", shared, "-o-");
    assertThat(nurse.fails(3, "decrypt", replaced)).contains("recalled");
    assertThat(nurse.fails(3, "get", recalled, "-o-")).contains("recalled");
    assertThat(nurse.fails(3, "decrypt", copy("recalled"))).contains("recalled");
    assertThat(owner.ok("get", "recalled", "-o-").text()).isEqualTo("recalled");
    assertThat(counted(FindingKind.OLD_FILE_KEY, name)).isEqualTo(rekey ? 0 : 4);
    assertThat(upgrade(rekey).path("upgraded").asInt()).isZero();
  }

  @Test
  void aManagerUpgradesTheFilesOfTheirSpaceWhoeverWroteThem() throws IOException {
    admin.ok("spaces", "create", name);
    admin.ok("spaces", "allow", name, "--user", name, "--manage");
    admin.ok("spaces", "allow", name, "--role", "nurse", "--edit");
    String path = "/" + name + "/plan";
    for (String content : List.of("first", "second")) {
      nurse.ok("put", Files.writeString(folder.resolve("plain"), content), "--as", path);
    }
    recoverWith(HYBRID);

    JsonNode rewrapped = upgrade(false);
    assertThat(rewrapped.path("upgraded").asInt()).isEqualTo(2);
    assertThat(rewrapped.path("notPostQuantum").asInt()).isEqualTo(2);
    JsonNode rekeyed = upgrade(true);
    assertThat(rekeyed.path("upgraded").asInt()).isEqualTo(2);
    assertThat(rekeyed.path("notPostQuantum").asInt(-1)).isZero();

    assertThat(nurse.ok("get", path, "--version=1", "-o-").text()).isEqualTo("first");
    assertThat(upgrade(true).path("upgraded").asInt()).isZero();
  }

  @Test
  void onlyRekeyingChangesThePayloadAndItFollowsAPlainUpgrade() throws IOException {
    put("scan", "--to=nurse");
    Bytes payload = payloadOf("scan");
    recoverWith(HYBRID);

    assertThat(owner.ok("upgrade").err()).contains("Upgraded 1 version.", "upgrade --rekey");
    assertThat(payloadOf("scan")).isEqualTo(payload);
    assertThat(owner.ok("upgrade", "--rekey").err()).contains("All your stored files are");
    assertThat(payloadOf("scan")).isNotEqualTo(payload);
    assertThat(owner.client().own().usage().uploading()).isZero();
    assertThat(
            admin.ok("audit", "list", "--kind=upgrade", "--user", name, "--json").json().toString())
        .contains("\"version 1\"", "\"version 1; rekeyed\"");
  }

  @Test
  void nothingIsSealedAnewInVainWhileTheRecoveryKeyIsClassical() throws IOException {
    put("scan", "--to=nurse");

    JsonNode report = upgrade(true);
    assertThat(report.path("upgraded").asInt()).isZero();
    assertThat(report.path("notPostQuantum").asInt()).isEqualTo(1);
  }

  @Test
  void anExpiredVersionStaysExpiredAndARetiredRoleStays() throws IOException {
    String role = "locum-" + name;
    admin.ok("roles", "add", role, "--senior", "surgeon");
    put("retired", "--to=" + role);
    admin.ok("roles", "retire", role);
    Instant end = clinic.clock().instant().plusSeconds(20);
    String id =
        put("expired", "--to=nurse", "--expires=" + end.toString().replaceFirst("\\.\\d+", ""));
    recoverWith(HYBRID);
    clinic.clock().advance(Duration.ofSeconds(30));
    try {
      UpgradeReport report = clinic.onTheClock(name).own().upgradeAndRekey(Progress.NONE);

      assertThat(report.left()).isEmpty();
      assertThat(report.upgraded()).isEqualTo(2);
      assertThat(nurse.fails(3, "get", id, "-o-")).contains("expired");
      assertThat(owner.ok("get", "retired", "-o-").text()).isEqualTo("retired");
    } finally {
      clinic.clock().advance(Duration.ofSeconds(-30));
    }
  }

  @Test
  void whatCannotBeUpgradedIsNamedAndLeftAsItWas() throws IOException {
    put("binned", "--to=nurse");
    owner.ok("rm", "binned");
    admin.ok("recall", put("bound", "--to=nurse"));
    put("mixed", "--to=finance");
    put("mixed", "--to=nurse");
    put("partnered", "--to=nurse", "--to=institute/dean");
    List<JsonNode> before = listings("bound", "mixed", "partnered");
    recoverWith(HYBRID);
    institute.admin().ok("roles", "add", name);
    institute.admin().ok("partners", "expose", "clinic", name);
    Shell.Result result;
    try {
      result = owner.run("upgrade", "--rekey");
    } finally {
      institute.admin().ok("partners", "expose", "clinic", "--all");
    }

    assertThat(result.exit()).isEqualTo(3);
    assertThat(result.err())
        .contains(
            "Left version 1 of 'binned'. It is in the bin",
            "Left version 1 of 'bound'. An administrator has recalled it",
            "Left version 1 of 'mixed'. You hold no role",
            "Left version 1 of 'partnered'. It is sealed to a partner's role that takes no more",
            "Upgraded 1 version.",
            "Left 4 versions");
    assertThat(counted(FindingKind.CLASSICAL_HEADER, name)).isEqualTo(4);
    assertThat(owner.client().own().usage().uploading()).isZero();
    put("names", "--to=nurse", "--to=institute/dean");
    assertThat(listings("bound", "mixed", "partnered")).isEqualTo(before);
  }

  @Test
  void aRunThatLosesTheGatewayIsResumedByTheNext() throws IOException {
    for (String file : List.of("a", "b", "c")) {
      put(file, "--to=nurse");
    }
    recoverWith(HYBRID);
    UpgradeReport cut;
    try {
      cut = owner.client().own().upgrade(_ -> cutOff(true));
    } finally {
      cutOff(false);
    }

    assertThat(cut.upgraded()).isEqualTo(1);
    assertThat(cut.left()).isEmpty();
    assertThat(cut.stoppedBy()).isInstanceOf(RolesealException.Unreachable.class);
    assertThat(upgrade(false).path("upgraded").asInt()).isEqualTo(2);
  }

  @Test
  void aListingOfSeveralPagesSkipsAndRepeatsNothing() throws IOException {
    StoredFiles files = owner.client().files();
    for (int i = 0; i < 105; i++) {
      // The second file's versions lie on both sides of the first page's end.
      files.put(i < 98 ? "f" + i : "g", Access.to("finance"), InputStream.nullInputStream());
    }
    recoverWith(HYBRID);

    assertThat(owner.client().own().upgrade(Progress.NONE).left())
        .extracting(left -> left.name() + "/" + left.version())
        .hasSize(105)
        .doesNotHaveDuplicates();
    owner.ok("rm", "g");
    assertThat(owner.client().own().upgrade(Progress.NONE).left()).hasSize(105);
  }

  @Test
  void theGatewayRefusesAnotherPolicyNameOrOwnerAndAHeaderThatIsStale() throws IOException {
    String id = put("rules", "--to=nurse");
    Header wide = headerOf("rules");
    owner.ok("share", "rules", "--to=surgeon");
    Header now = headerOf("rules");

    assertThat(send(name, id, "rules", now, wide).body()).contains("keeps a version's policy");
    assertThat(send(name, id, "rules", now, now).body()).contains("stored already");
    assertThat(send(name, id, "rules", wide, now).status()).isEqualTo(409);
    assertThat(send(name, id, "other", now, now).status()).isEqualTo(409);
    clinic.as("surgeon");
    assertThat(send("surgeon", id, "rules", now, now).status()).isEqualTo(403);
    admin.ok("recall", id);
    assertThat(send(name, id, "rules", now, now).body()).contains("An administrator has recalled");
    assertThat(counted(FindingKind.CLASSICAL_HEADER, name)).isEqualTo(1);
  }

  @Test
  void aPolicyThatTheGatewayListsIsNotBelieved() throws IOException {
    String id = put("secret", "--to=surgeon");
    recoverWith(HYBRID);
    try (Liar liar = clinic.wiretap().admitLiar()) {
      liar.change(
          "/gateway/upgrades",
          truth ->
              new String(truth, UTF_8).replace("[\"surgeon\"]", "[\"nurse\"]").getBytes(UTF_8));
      assertThat(upgrade(false).path("upgraded").asInt()).isEqualTo(1);
    }

    assertThat(owner.ok("inspect", id, "--json").json().path("policy").toString())
        .isEqualTo("[\"surgeon\"]");
  }

  private JsonNode upgrade(boolean rekey) {
    return (rekey ? owner.ok("upgrade", "--rekey", "--json") : owner.ok("upgrade", "--json"))
        .json();
  }

  private List<JsonNode> listings(String... files) {
    return Stream.of(files).map(file -> owner.ok("versions", file, "--json").json()).toList();
  }

  private Path copy(String file) {
    Path copy = folder.resolve(Ids.random());
    owner.ok("get", file, "--sealed", "-o", copy);
    return copy;
  }

  private Header headerOf(String file) throws IOException {
    return Header.read(new ByteArrayInputStream(Files.readAllBytes(copy(file))));
  }

  private Bytes payloadOf(String file) throws IOException {
    byte[] sealed = Files.readAllBytes(copy(file));
    return Bytes.of(sealed, headerOf(file).encode().length(), sealed.length);
  }

  private static Call.Answer send(String account, String id, String file, Header old, Header next) {
    var replacement =
        new Replacement(RoleStanza.in(old).orElseThrow().capsuleId(), next.encode(), null);
    return clinic
        .call(account, "/gateway/upgrades/" + id + "/versions/1")
        .post(new VersionUpgrade(file, replacement));
  }

  private static void cutOff(boolean cutOff) {
    try {
      clinic.wiretap().cutOff(cutOff);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
