package org.roleseal.inprocess.maintenance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.crypto.envelope.HybridIdentity;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.SoftHsm;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;
import org.roleseal.launcher.maintenance.Destination;
import org.roleseal.launcher.maintenance.KeyChange;
import org.roleseal.launcher.maintenance.Maintenance;
import org.roleseal.maintenance.Tools;
import org.roleseal.settings.LockedKey;
import org.roleseal.settings.SealingKeyException;
import org.roleseal.settings.SealingKeyFile;
import org.roleseal.settings.Settings;

/** The sealing key in a real SoftHSM. A token counts as lost when the settings name another. */
@DisabledIfSystemProperty(
    named = "postgres",
    matches = "true",
    disabledReason = "Only H2 gives a snapshot.")
class HsmTest {
  private static final Identity SPARE = HybridIdentity.generate();
  private static final Identity BACKUPS = HybridIdentity.generate();
  private static final KeyChange WITH_SPARE = new KeyChange(false, false, List.of(SPARE));
  private static final Map<String, String> NO_TOKEN =
      Map.of("hsm-library", "", "hsm-slot", "", "hsm-pin-file", "", "hsm-spare-key", "");
  private static Map<String, String> token;
  private static Map<String, String> otherToken;
  private static StoppedServer original;

  private final Maintenance tools = new Tools();
  private final StoppedServer server = original.copy();
  @TempDir Path kept;

  HsmTest() throws IOException {}

  @BeforeAll
  static void makeTokensAndAServer() throws Throwable {
    var hsm = new SoftHsm(Scratch.newFolder("hsm"));
    token = hsm.newToken(SPARE.recipient());
    otherToken = hsm.newToken(SPARE.recipient());
    hsm.showToThisJvm();
    try (Organisation clinic = Organisation.onOneNode("clinic").start()) {
      clinic.admin().ok("spaces", "create", "study");
      clinic.admin().client().files().put("/study/notes", Bytes.utf8("notes").stream());
      assertThat(clinic.admin().ok("status").text()).contains("sealing key is kept in a file");
      original = StoppedServer.copyOf(clinic.node(Side.GATEWAY));
    }
  }

  @Test
  void eachZoneHasItsOwnTokenOrNoneAndDoesNotStartWithoutIt() throws IOException, SQLException {
    try (Organisation clinic = Organisation.inTwoZones("clinic", "nurse")) {
      Node gateway = clinic.node(Side.GATEWAY);
      token.forEach(gateway::set);
      SealingKeyFile.of(gateway.settings()).writeNew(gateway.settings().hsm());
      clinic.start().addHeldRole("nurse");
      Path file = Files.writeString(kept.resolve("rota"), "rota");
      clinic.as("nurse").ok("put", file, "--to", "nurse");
      assertThat(clinic.admin().ok("status").text())
          .contains("kept in a file in the private zone, and locked by an HSM in the public one");

      gateway.stop();
      otherToken.forEach(gateway::set);
      assertThatThrownBy(gateway::start).hasStackTraceContaining("lacks the key");
      token.forEach(gateway::set);
      gateway.start();
      assertThat(clinic.as("nurse").ok("get", "rota", "-o", "-").text()).isEqualTo("rota");
    }
  }

  @Test
  void movingInTakesANewKeyThatNeitherTheFolderNorABackupHolds() throws IOException {
    byte[] old = keyOf(server);
    assertThat(holds(contentOf(backUp()), old)).as("a backup from before").isTrue();
    set(server, token);
    assertRefused(Fault.INVALID, "is in the clear", server.configuration()::checkCanStart);
    assertRefused(Fault.INVALID, "is in the clear", this::backUp);

    assertThat(change(KeyChange.USUAL)).isPositive();

    byte[] key = keyOf(server);
    byte[] pin = Files.readString(Path.of(token.get("hsm-pin-file"))).strip().getBytes(ISO_8859_1);
    assertThat(key).isNotEqualTo(old);
    for (Haystack place :
        List.of(Haystack.ofFolder(server.folder(), _ -> true), contentOf(backUp()))) {
      assertThat(List.of(old, key, pin)).noneMatch(secret -> holds(place, secret));
    }
    assertSound(server);
  }

  @Test
  void theKeyIsChangedInsideAndLeavesAgain() throws IOException {
    moveIn();
    byte[] first = keyOf(server);
    Path earlier = backUp();
    change(KeyChange.USUAL);
    assertThat(keyOf(server)).isNotEqualTo(first);
    assertSound(restore(earlier, Map.of(), BACKUPS));

    change(new KeyChange(false, true, List.of()));
    set(server, NO_TOKEN);
    assertThat(fileOf(server).locked()).isEmpty();
    assertSound(server);
  }

  @Test
  void aServerWhoseTokenIsLostGoesOnWithTheSpareKey() throws IOException {
    moveIn();
    set(server, Map.of("hsm-slot", "77"));
    assertRefused(Fault.UNREACHABLE, "slot 77", server.configuration()::checkCanStart);
    set(server, NO_TOKEN);
    assertRefused(Fault.INVALID, "locked by an HSM", server.configuration()::checkCanStart);
    set(server, otherToken);
    assertRefused(Fault.INVALID, "--spare-key", () -> change(KeyChange.USUAL));
    KeyChange mistaken = new KeyChange(false, false, List.of(BACKUPS));
    assertRefused(Fault.NOT_ALLOWED, "not the spare key", () -> change(mistaken));

    change(WITH_SPARE);

    assertThat(fileOf(server).locked()).isPresent();
    assertSound(server);
  }

  @Test
  void aBackupNeedsItsTokenOrTheSpareKey() throws IOException {
    moveIn();
    Path backup = backUp();
    for (Map<String, String> settings : List.of(otherToken, NO_TOKEN)) {
      assertRefused(Fault.INVALID, "--spare-key", () -> restore(backup, settings, BACKUPS));
      assertThat(kept).isDirectoryNotContaining(Files::isDirectory);
    }
    for (Map<String, String> settings : List.of(otherToken, NO_TOKEN)) {
      StoppedServer restored = restore(backup, settings, BACKUPS, SPARE);
      assertThat(keyOf(restored)).isNotEqualTo(keyOf(server));
      assertSound(restored);
    }
  }

  @Test
  void aMoveKeepsTheTokenOrEntersOne() throws IOException {
    var entered = new StoppedServer(kept.resolve("entered"));
    tools.move(server.configuration(), new Destination(entered.folder(), token, Map.of()));
    assertThat(holds(Haystack.ofFolder(entered.folder(), _ -> true), keyOf(server))).isFalse();

    var moved = new StoppedServer(kept.resolve("moved"));
    tools.move(entered.configuration(), new Destination(moved.folder(), Map.of(), Map.of()));
    assertThat(fileOf(moved).locked()).isPresent().isEqualTo(fileOf(entered).locked());
    assertSound(moved);
  }

  @Test
  void aChangeThatWasCutOffIsFinishedByRunningItAgain() throws IOException {
    Path file = fileOf(server).path();
    Path gateway = server.folder().resolve("data/gateway.mv.db");
    byte[] oldKey = Files.readAllBytes(file);
    byte[] oldDatabase = Files.readAllBytes(gateway);
    moveIn();
    // As a crash between the two databases leaves it.
    Files.move(file, file.resolveSibling("sealing.key.new"));
    Files.write(file, oldKey);
    Files.write(gateway, oldDatabase);

    change(KeyChange.USUAL);

    assertSound(server);
  }

  @Test
  void aKeyThatTheTokenHasAlreadyCanBeNamed() throws IOException {
    moveIn();
    String label = fileOf(server).locked().orElseThrow().label();
    set(server, Map.of("hsm-key-label", "absent"));
    assertRefused(Fault.INVALID, "into effect", server.configuration()::checkCanStart);
    assertRefused(Fault.INVALID, "no AES key 'absent'", () -> change(KeyChange.USUAL));

    set(server, Map.of("hsm-key-label", label));
    change(KeyChange.USUAL);
    assertThat(fileOf(server).locked()).map(LockedKey::label).contains(label);
    assertSound(server);
  }

  @Test
  void aWrongPinAndASpareThatWouldNotHelpStopTheStart() throws IOException {
    moveIn();
    set(server, Map.of("hsm-pin-file", otherToken.get("hsm-pin-file")));
    assertRefused(Fault.INVALID, "refuses the PIN", server.configuration()::checkCanStart);
    set(server, token);
    set(server, Map.of("hsm-spare-key", BACKUPS.recipient().toString()));
    assertRefused(Fault.INVALID, "into effect", server.configuration()::checkCanStart);
    set(server, token);

    LockedKey was = fileOf(server).locked().orElseThrow();
    var spoilt = new LockedKey(was.label(), was.nonce(), was.locked(), was.spareKey(), Bytes.EMPTY);
    Files.write(fileOf(server).path(), SealingKeyFile.contentOf(spoilt).reveal());
    assertRefused(Fault.INVALID, "was changed", server.configuration()::checkCanStart);
  }

  @Test
  void settingsThatWouldWeakenItAreRefused() throws IOException {
    Path pinInside = Files.writeString(server.folder().resolve("secrets/hsm.pin"), "1234");
    Map<Map<String, String>, String> refusals =
        Map.of(
            Map.of("hsm-pin-file", pinInside.toString()), "move it out",
            Map.of("hsm-spare-key", ""), "hsm-spare-key",
            Map.of("hsm-spare-key", X25519Identity.generate().recipient().toString()), "age1pq1",
            Map.of("hsm-library", "/lib/${user.name}.so"), "hsm-library");
    for (var refusal : refusals.entrySet()) {
      set(server, token);
      set(server, refusal.getKey());
      assertThatThrownBy(server::configuration).hasMessageContaining(refusal.getValue());
    }
  }

  private void moveIn() throws IOException {
    set(server, token);
    change(KeyChange.USUAL);
  }

  private long change(KeyChange change) throws IOException {
    return tools.changeSealingKey(server.configuration(), change);
  }

  private Path backUp() throws IOException {
    Path backup = Files.createTempFile(kept, "backup", ".age");
    try (OutputStream out = Files.newOutputStream(backup)) {
      tools.backUp(server.configuration(), List.of(BACKUPS.recipient()), out);
    }
    return backup;
  }

  private StoppedServer restore(Path backup, Map<String, String> settings, Identity... keys)
      throws IOException {
    Path folder = kept.resolve(Scratch.uniqueName("restored"));
    tools.restore(backup, List.of(keys), new Destination(folder, settings, Map.of()));
    return new StoppedServer(folder);
  }

  /** The check opens every secret. */
  private void assertSound(StoppedServer one) throws IOException {
    one.configuration().checkCanStart();
    assertThat(tools.check(one.configuration()).findings()).isEmpty();
  }

  private static void assertRefused(Fault fault, String cause, ThrowingCallable call) {
    assertThatThrownBy(call)
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            SealingKeyException.class, refusal -> assertThat(refusal.fault()).isEqualTo(fault));
  }

  private static void set(StoppedServer one, Map<String, String> changes) throws IOException {
    Path file = one.folder().resolve("roleseal.conf");
    Map<String, String> settings = new HashMap<>();
    for (String line : Files.readAllLines(file)) {
      String[] parts = line.split(" = ", 2);
      settings.put(parts[0], parts[1]);
    }
    settings.putAll(changes);
    Files.write(
        file, settings.entrySet().stream().map(e -> e.getKey() + " = " + e.getValue()).toList());
  }

  private static SealingKeyFile fileOf(StoppedServer one) throws IOException {
    return SealingKeyFile.of(one.configuration().settings());
  }

  private static byte[] keyOf(StoppedServer one) throws IOException {
    Settings settings = one.configuration().settings();
    return SealingKeyFile.of(settings).read(settings.hsm()).reveal();
  }

  private static Haystack contentOf(Path backup) throws IOException {
    try (InputStream plain = Age.decrypt(List.of(BACKUPS), Files.newInputStream(backup))) {
      return new Haystack(new String(plain.readAllBytes(), ISO_8859_1));
    }
  }

  /** A backup has each of the folder's files in base64 once more. */
  private static boolean holds(Haystack place, byte[] secret) {
    return place.contains(secret) || place.contains(Base64.getEncoder().encode(secret));
  }
}
