package org.roleseal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.client.profile.Pins;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.session.Device;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.naming.OrganisationId;

class ProfileTest {
  private record Counter(int format, int value) {}

  private final Signer authority = new Signer();

  @TempDir Path home;
  private Profile profile;

  @BeforeEach
  void nameProfile() throws IOException {
    profile = Profile.of(home, "work");
  }

  @Test
  void everythingIsForItsOwnerAlone() throws IOException {
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
    authority.signIn(profile, "alice");
    try (Stream<Path> files = Files.walk(home)) {
      assertThat(files.toList())
          .hasSize(6)
          .allSatisfy(
              file ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                      .endsWith("------"));
    }
  }

  /** Release 1 would take a document of its own format that lacks a field for a damaged one. */
  @Test
  void everyDocumentIsWrittenInFormatTwo() throws IOException {
    authority.signIn(profile, "alice");

    try (Stream<Path> files = Files.walk(home)) {
      assertThat(files.filter(file -> file.toString().endsWith(".json")))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(file).content().startsWith("{\"format\":2,"));
    }
  }

  @Test
  void aNewerFormatIsRefusedByNameAndADamagedFileAsDamaged() throws IOException {
    profile.store().folder().write("sign-in", new Counter(3, 0));
    assertThatThrownBy(() -> Roleseal.open(profile))
        .isInstanceOf(RolesealException.Invalid.class)
        .hasMessageContaining("has format 3");
    Files.writeString(home.resolve("profiles/work/sign-in.json"), "{\"format\":1");
    assertThatThrownBy(() -> Roleseal.open(profile)).isInstanceOf(RolesealException.Damaged.class);
  }

  @Test
  void noChangeUnderTheLockIsLost() throws Exception {
    Callable<Integer> increment =
        () -> {
          ProfileFolder folder = ProfileStore.at(home, "work").folder();
          return folder.locked(
              () -> {
                int next = folder.read("counter", Counter.class).map(Counter::value).orElse(0) + 1;
                folder.write("counter", new Counter(1, next));
                return next;
              });
        };
    try (var threads = Executors.newFixedThreadPool(8)) {
      assertThat(threads.invokeAll(Stream.generate(() -> increment).limit(40).toList()))
          .extracting(Future::resultNow)
          .doesNotHaveDuplicates()
          .contains(40);
    }
  }

  @Test
  void anotherUserNeitherTakesNorDestroysADeviceOrItsTokens() throws IOException {
    authority.signIn(profile, "alice");
    Roleseal alice = Roleseal.open(profile);
    String device = alice.deviceId();

    authority.signIn(profile, "bob");
    assertThat(Roleseal.open(profile).deviceId()).isNotEqualTo(device);
    assertThatThrownBy(() -> alice.files().list(""))
        .hasMessageContaining("Someone else has signed in");
    new Signer().signIn(profile, "alice");
    assertThat(Roleseal.open(profile).deviceId()).isNotEqualTo(device);

    authority.signIn(profile, "alice");
    assertThat(Roleseal.open(profile).deviceId()).isEqualTo(device);
  }

  @Test
  void logoutForgetsTheTokensEvenWithKeycloakDownAndKeepsTheDevice() throws IOException {
    Session session = authority.signIn(profile, "alice");
    assertThatThrownBy(() -> Roleseal.logout(profile))
        .isInstanceOf(RolesealException.Unreachable.class)
        .hasMessageContaining("forgotten");
    assertThat(home.resolve("profiles/work/sign-in.json")).content().doesNotContain("credentials");
    assertThatThrownBy(() -> Roleseal.open(profile))
        .isInstanceOf(RolesealException.NotAllowed.class);
    assertThat(Roleseal.logout(profile)).isFalse();
    assertThat(session.device().withKeys().issued()).isNotNull();
  }

  @Test
  void aCertificateForSomeoneElseIsRefused() throws IOException {
    Device device = authority.signIn(profile, "alice").device();
    DeviceKeys bobs = authority.issue(device.withKeys(), authority.account("bob", ""));
    assertThatThrownBy(() -> device.keep(device.withKeys(), bobs))
        .isInstanceOf(RolesealException.Damaged.class);
  }

  @Test
  void anotherOrganisationAtAPinnedAddressIsForged() throws IOException {
    Pins.add(profile.store(), "https://files.example.org", authority.id);
    OrganisationId other = new Signer().id;
    Pins.add(profile.store(), "https://files.example.org/other", other);
    Pins.check(profile.store(), "https://files.example.org", authority.id);
    assertThatThrownBy(() -> Pins.check(profile.store(), "https://Files.example.org:443", other))
        .isInstanceOf(RolesealException.Damaged.class);
  }
}
