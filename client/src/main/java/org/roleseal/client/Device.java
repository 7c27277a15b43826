package org.roleseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.api.wire.people.Enrolment;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.device.DeviceIdentity;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;

/** This profile's device for one user of one organisation. Nobody else's sign-in touches it. */
final class Device {
  /**
   * The device's document.
   *
   * @param issued absent until the device is enrolled and approved
   */
  record Held(
      int format, String name, Secret secret, Secret signingKey, @Nullable DeviceKeys issued) {
    String id() {
      return issued == null ? identity().id(Pairings.best()) : issued.deviceId();
    }

    DeviceIdentity identity() {
      return new DeviceIdentity(deviceSecret(), SigningKey.decode(signingKey));
    }

    DeviceSecret deviceSecret() {
      return DeviceSecret.decode(Pairings.best(), secret);
    }

    DeviceKeys keys() throws RolesealException {
      if (issued == null) {
        throw notEnrolled();
      }
      return issued;
    }

    Author author() throws RolesealException {
      return new Author(SigningKey.decode(signingKey), keys().certificate());
    }
  }

  static final String DOCUMENT_PREFIX = "device-";

  private final Profile profile;
  private final Account account;
  private final Server authority;
  private final String document;

  Device(Profile profile, Account account, Server authority) {
    this.profile = profile;
    this.account = account;
    this.authority = authority;
    // A user's id is any text, so it stands in a file's name only as a hash.
    String owner = account.organisationId() + "/" + account.userId();
    document = DOCUMENT_PREFIX + UUID.nameUUIDFromBytes(owner.getBytes(UTF_8));
  }

  /** With its keys, which a device that has been approved since its login fetches here. */
  Held held() throws IOException {
    Held held = stored();
    return held.issued() == null ? fetchKeys() : held;
  }

  Held stored() throws IOException {
    return profile.vault().read(document, Held.class).orElseThrow(Device::notEnrolled);
  }

  /** The secrets are on disk before the authority hears of them, so no key is issued in vain. */
  void enrol() throws IOException {
    Held held = heldOrNew();
    try {
      enrol(held);
    } catch (RolesealException.Conflict revoked) {
      enrol(
          update(
              known ->
                  known
                      .filter(other -> !other.id().equals(held.id()))
                      .orElseGet(() -> fresh(held.name()))));
    }
  }

  /** Picks up new role keys, and drops those of memberships that have ended. */
  Held fetchKeys() throws IOException {
    Held held = stored();
    Request request = Request.get("/authority/devices/" + held.id() + "/keys");
    return keep(held, authority.call(request, DeviceKeys.class));
  }

  Held heldOrNew() throws IOException {
    return update(
        known -> {
          Held held = known.orElseGet(() -> fresh(defaultName()));
          return new Held(
              ProfileFolder.FORMAT,
              profile.deviceName().orElse(held.name()),
              held.secret(),
              held.signingKey(),
              held.issued());
        });
  }

  Held keep(Held held, DeviceKeys issued) throws IOException {
    DeviceIdentity identity = held.identity();
    String id = identity.id(Pairings.best());
    DeviceCertificate certificate = DeviceCertificate.verify(issued.certificate(), account.home());
    if (!issued.deviceId().equals(id)
        || !id.equals(certificate.deviceId())
        || !certificate.userId().equals(account.userId())
        || !certificate.key().equals(identity.signingKey().verifyingKey())) {
      throw new RolesealException.Damaged(
          "The authority sent another device's certificate: tell an administrator.");
    }
    Held keyed =
        new Held(ProfileFolder.FORMAT, held.name(), held.secret(), held.signingKey(), issued);
    // A login in another process may have replaced this device meanwhile.
    update(known -> known.filter(other -> !other.id().equals(id)).orElse(keyed));
    return keyed;
  }

  private void enrol(Held held) throws IOException {
    Bytes enrolment = held.identity().enrolment(Pairings.best(), account.home(), account.userId());
    Request request =
        Request.post("/authority/devices", new EnrolmentRequest(held.name(), enrolment));
    DeviceKeys issued = authority.call(request.safeToRepeat(), Enrolment.class).keys();
    if (issued != null) {
      keep(held, issued);
    }
  }

  private Held update(Function<Optional<Held>, Held> change) throws IOException {
    return profile
        .folder()
        .locked(
            () -> {
              Held held = change.apply(profile.vault().read(document, Held.class));
              profile.vault().write(document, held);
              return held;
            });
  }

  private static Held fresh(String name) {
    DeviceIdentity identity = DeviceIdentity.generate(Pairings.best());
    return new Held(
        ProfileFolder.FORMAT,
        name,
        identity.secret().encode(),
        identity.signingKey().encode(),
        null);
  }

  private String defaultName() {
    return profile.name() + " on " + System.getProperty("os.name").replace('/', ' ');
  }

  private static RolesealException notEnrolled() {
    return new RolesealException.NotAllowed("This device is not enrolled: log in again.");
  }
}
