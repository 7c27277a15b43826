package org.roleseal.inprocess.authority;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.people.DeviceKemKey;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.SignedKemKey;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MarkSecret;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.postquantum.RoleSeed;
import org.roleseal.ejb.seam.message.UserState;
import org.roleseal.fixture.BareDevice;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.WholeFiles;

/** Seeds go only to the one KEM key that a device has named under its own signature. */
class DeviceKeyTest {
  private static Clinic clinic;

  @BeforeAll
  static void start() throws IOException {
    clinic = Clinic.start("auto").withRoles();
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    clinic.close();
  }

  @Test
  void theSeedAndTheMarkKeyOpenOnTheDeviceAndTravelOnlyWrapped() {
    BareDevice device = clinic.enrol("nurse");

    RoleSeed seed = lastSeed(device, device.kemKey()).orElseThrow();
    DeviceKeys.IssuedMarkKey issued = keys("nurse", device).as(DeviceKeys.class).markKey();
    MarkSecret marks =
        MarkSecret.open(device.kemKey(), issued.generation(), issued.wrapped()).orElseThrow();

    MasterSeed master = clinic.masterSeed();
    assertThat(seed.value().reveal()).isEqualTo(master.role(seed.role()).value().reveal());
    assertThat(marks.value().reveal()).isEqualTo(master.markKey(device.userId()).value().reveal());
    Haystack heard = clinic.seam().heard();
    assertThat(
            List.of(
                seed.value(), marks.value(), master.encode(), master.releaseKey().pair().encode()))
        .noneMatch(secret -> heard.contains(secret.reveal()));
    assertThat(heard.contains(device.kemKey().publicKey().value().toArray())).isTrue();
  }

  @Test
  void anEnrolmentByReleaseOneIsToldToUpgrade() {
    BareDevice device = clinic.newDevice("nurse");

    Call.Answer answer = enrol("nurse", device, null);

    assertRefused(answer, 400, "release 1", "upgrade");
    assertThat(keys("nurse", device).status()).isEqualTo(404);
  }

  @Test
  void aKeyThatIsSubstitutedOnTheWayEnrolsNothing() {
    BareDevice device = clinic.newDevice("nurse");

    for (Bytes substitute : substitutesFor(device)) {
      assertThat(enrol("nurse", device, substitute).status()).isEqualTo(422);
    }

    assertThat(keys("nurse", device).status()).isEqualTo(404);
    assertThat(clinic.seam().states(device.id())).isEmpty();
  }

  @Test
  void norIsItAddedToADeviceOfReleaseOne() throws SQLException {
    BareDevice device = clinic.enrol("nurse");
    forgetKey(device.id());

    for (Bytes substitute : substitutesFor(device)) {
      assertThat(add("nurse", device, new DeviceKemKey(substitute)).status()).isEqualTo(422);
    }
    assertThat(add("surgeon", device, device.signedKemKey()).status()).isEqualTo(404);

    assertThat(keys("nurse", device).as(DeviceKeys.class).markKey()).isNull();
  }

  /** If it were kept, no change that touches its user could be published any more. */
  @Test
  void aKeyThatNothingCanBeWrappedToIsRefusedThoughTheDeviceSignedIt() {
    BareDevice device = clinic.newDevice("nurse");
    byte[] ones = new byte[KemPublicKey.LENGTH];
    Arrays.fill(ones, (byte) -1);
    Bytes holder =
        new Encoder().fixed(device.home().value()).text(device.userId()).text(device.id()).finish();
    Bytes signature =
        device.identity().signingKey().sign(Label.DEVICE_KEM_KEY, holder, Bytes.of(ones));

    Bytes signed = new Encoder().number(1).fixed(Bytes.of(ones)).fixed(signature).finish();

    assertRefused(enrol("nurse", device, signed), 422, "out of range");
  }

  @Test
  void aSecondKeyIsRefusedEvenFromTheDeviceItself() {
    BareDevice device = clinic.enrol("nurse");
    BareDevice changed = device.withAnotherKemKey();

    assertRefused(add("nurse", device, changed.signedKemKey()), 409, "log in again");
    assertRefused(enrol("nurse", device, changed.signedKemKey().signed()), 409, "log in again");

    clinic.seam().forget();
    assertThat(add("nurse", device, device.signedKemKey()).status()).isEqualTo(200);
    assertThat(lastSeed(device, device.kemKey())).isPresent();
    assertThat(lastSeed(device, changed.kemKey())).isEmpty();
    assertThat(upgrades(device.id())).isZero();
  }

  @Test
  void aDeviceOfReleaseOneAddsItsKeyByEitherRouteWithOneRecord() throws SQLException {
    BareDevice byRoute = clinic.enrol("nurse");
    BareDevice byLogin = clinic.enrol("nurse");
    forgetKey(byRoute.id());
    forgetKey(byLogin.id());
    clinic.enrol("nurse");
    assertThat(clinic.seam().states(byRoute.id()).getLast().memberships())
        .singleElement()
        .extracting(UserState.MembershipState::seed)
        .isNull();

    for (int time = 0; time < 2; time++) {
      assertThat(add("nurse", byRoute, byRoute.signedKemKey()).as(DeviceKeys.class).markKey())
          .isNotNull();
      assertThat(enrol("nurse", byLogin, byLogin.signedKemKey().signed()).status()).isEqualTo(200);
    }

    for (BareDevice device : List.of(byRoute, byLogin)) {
      assertThat(lastSeed(device, device.kemKey())).isPresent();
      assertThat(upgrades(device.id())).isOne();
    }
  }

  @Test
  void aClientSendsItsKeyAgainToAServerThatHasLostIt() throws IOException, SQLException {
    byte[] content = WholeFiles.random(100);
    Roleseal surgeon = clinic.as("surgeon");
    WholeFiles.put(surgeon, "rota", content, "nurse");
    String id = surgeon.devices().list(null).getFirst().id();
    forgetKey(id);
    clinic.enrol("surgeon");
    assertThat(clinic.seam().states(id).getLast().kemKey()).isNull();

    assertThat(WholeFiles.get(surgeon, "rota")).isEqualTo(content);

    assertThat(upgrades(id)).isOne();
  }

  @Test
  void aDeviceThatIsNotActiveGainsNothingByAddingAKey() throws SQLException {
    Map<String, String> causes =
        Map.of("PENDING", "awaits approval", "LAPSED", "lapsed", "REVOKED", "revoked");
    for (var state : causes.entrySet()) {
      BareDevice device = clinic.enrol("newcomer");
      forgetKey(device.id());
      clinic
          .database()
          .execute(
              "update device set state = '%s' where id = '%s'"
                  .formatted(state.getKey(), device.id()));
      clinic.seam().forget();

      assertRefused(add("newcomer", device, device.signedKemKey()), 403, state.getValue());

      assertThat(clinic.seam().states(device.id())).isEmpty();
      assertThat(upgrades(device.id())).isZero();
    }
  }

  @Test
  void approvalIsNeededOnceAndNoSeedIsWrappedBeforeIt() throws IOException, SQLException {
    try (Clinic strict = Clinic.start("approval").withRoles()) {
      BareDevice device = strict.enrol("nurse");
      assertThat(strict.seam().states(device.id()))
          .isNotEmpty()
          .allMatch(state -> state.kemKey() == null && state.memberships().isEmpty());

      strict.as("admin").devices().approve(device.id());
      strict.database().execute("update device set kem_key = null");
      Call route = strict.call("nurse", "/devices/" + device.id() + "/kem-key");

      assertThat(route.put(device.signedKemKey()).as(DeviceKeys.class).roleKeys()).hasSize(1);
      assertThat(strict.seam().states(device.id()).getLast().active()).isTrue();
    }
  }

  /** Keys of someone else's, and the device's own as it was signed for somewhere else. */
  private static List<Bytes> substitutesFor(BareDevice device) {
    BareDevice other = clinic.newDevice("nurse");
    KemPublicKey foreign = other.kemKey().publicKey();
    byte[] swapped = device.signedKemKey().signed().toArray();
    System.arraycopy(
        foreign.value().toArray(),
        0,
        swapped,
        swapped.length - 64 - KemPublicKey.LENGTH,
        KemPublicKey.LENGTH);
    var holder = new SignedKemKey.Holder(device.home(), device.userId(), device.id());
    OrganisationId elsewhere = OrganisationId.ofSigningKey(Bytes.random(32));
    return List.of(
        Bytes.of(swapped),
        other.signedKemKey().signed(),
        SignedKemKey.sign(other.identity().signingKey(), holder, foreign),
        new BareDevice(device.home(), "someone", device.identity(), device.kemKey())
            .signedKemKey()
            .signed(),
        new BareDevice(elsewhere, device.userId(), device.identity(), device.kemKey())
            .signedKemKey()
            .signed());
  }

  private static Optional<RoleSeed> lastSeed(BareDevice device, KemKeyPair key) {
    UserState.MembershipState held =
        clinic.seam().states(device.id()).getLast().memberships().getFirst();
    return RoleSeed.open(key, RoleId.parse(held.roleId()), clinic.generation(), held.seed());
  }

  private static long upgrades(String deviceId) {
    return clinic.records("device-upgraded").stream()
        .filter(line -> line.contains(deviceId))
        .count();
  }

  private static void forgetKey(String deviceId) throws SQLException {
    clinic.database().execute("update device set kem_key = null where id = '" + deviceId + "'");
  }

  private static Call.Answer enrol(String account, BareDevice device, Bytes kemKey) {
    Bytes enrolment = device.enrolment("laptop").enrolment();
    return clinic.call(account, "/devices").post(new EnrolmentRequest("laptop", enrolment, kemKey));
  }

  private static Call.Answer add(String account, BareDevice device, DeviceKemKey key) {
    return clinic.call(account, "/devices/" + device.id() + "/kem-key").put(key);
  }

  private static Call.Answer keys(String account, BareDevice device) {
    return clinic.call(account, "/devices/" + device.id() + "/keys").get();
  }

  private static void assertRefused(Call.Answer answer, int status, String... causes) {
    assertThat(answer.body()).contains(causes);
    assertThat(answer.status()).as(answer.body()).isEqualTo(status);
  }
}
