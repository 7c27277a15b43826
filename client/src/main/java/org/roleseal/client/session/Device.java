package org.roleseal.client.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.people.DeviceKemKey;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.client.Account;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.AuthorityPort;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.profile.Vault;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.device.DeviceIdentity;
import org.roleseal.crypto.device.SignedKemKey;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.MarkSecret;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.MarkKey;

/**
 * The device that a profile holds for one user of one organisation. Each other user of the profile
 * has a device of their own.
 */
public final class Device {
  /**
   * The seed of the device's post-quantum key.
   *
   * @param accepted whether the authority has answered that this is the device's key
   */
  public record KemKey(Secret seed, boolean accepted) {}

  /**
   * The device's document.
   *
   * @param kemKey absent as release 1 left it
   * @param issued absent until the device is enrolled and approved
   */
  public record Stored(
      int format,
      String name,
      Secret secret,
      Secret signingKey,
      @Nullable KemKey kemKey,
      @Nullable DeviceKeys issued) {
    public String id() {
      return issued == null ? identity().id(Pairings.best()) : issued.deviceId();
    }

    public DeviceIdentity identity() {
      return new DeviceIdentity(deviceSecret(), SigningKey.decode(signingKey));
    }

    public DeviceSecret deviceSecret() {
      return DeviceSecret.decode(Pairings.best(), secret);
    }

    public DeviceKeys keys() throws RolesealException {
      if (issued == null) {
        throw notEnrolled();
      }
      return issued;
    }

    /** The key of its content marks, if the authority has issued one. */
    public Optional<MarkKey> markKey() throws RolesealException {
      return Optional.ofNullable(keys().markKey())
          .flatMap(mark -> MarkSecret.open(kemKeyPair(), mark.generation(), mark.wrapped()))
          .map(MarkKey::new);
    }

    /** A revoked device may hold the key of an earlier generation, which must mark nothing new. */
    public Optional<MarkKey> markKeyFor(long generation) throws RolesealException {
      DeviceKeys.IssuedMarkKey issuedKey = keys().markKey();
      return issuedKey != null && issuedKey.generation() == generation
          ? markKey()
          : Optional.empty();
    }

    public Author author() throws RolesealException {
      return new Author(SigningKey.decode(signingKey), keys().certificate());
    }

    /** Every device that {@link Device#withKeys} gives has one. */
    public KemKeyPair kemKeyPair() {
      return KemKeyPair.decode(Objects.requireNonNull(kemKey).seed());
    }

    public boolean kemKeyAccepted() {
      return kemKey != null && kemKey.accepted();
    }

    private Stored withKemKey() {
      return kemKey != null ? this : with(name, freshKemKey(), issued);
    }

    private Stored accepted() {
      return with(name, new KemKey(Objects.requireNonNull(kemKey).seed(), true), issued);
    }

    private Stored withIssued(@Nullable DeviceKeys keys) {
      return with(name, kemKey, keys);
    }

    private Stored with(String newName, @Nullable KemKey key, @Nullable DeviceKeys keys) {
      return new Stored(ProfileFolder.FORMAT, newName, secret, signingKey, key, keys);
    }
  }

  private final ProfileStore profile;
  private final Account account;
  private final AuthorityPort authority;
  private final String document;

  public Device(ProfileStore profile, Account account, AuthorityPort authority) {
    this.profile = profile;
    this.account = account;
    this.authority = authority;
    document = documentOf(account);
  }

  /**
   * Reads the id from disk each time, as a login in another process may have replaced the device.
   */
  public static Optional<String> idIn(ProfileStore profile, Account account) throws IOException {
    return profile.vault().read(documentOf(account), Stored.class).map(Stored::id);
  }

  /**
   * The device with its role keys. If it has none yet they are fetched, as it may have been
   * approved since the login. A device of release 1 gets its post-quantum key here.
   */
  public Stored withKeys() throws IOException {
    Stored held = stored();
    if (held.issued() == null) {
      return fetchKeys();
    } else if (held.kemKey() != null) {
      return held;
    }
    try {
      return sendKemKey();
    } catch (RolesealException e) {
      // Sealing and files of format 1 do without it, and a file that needs it sends it again.
      return seeded();
    }
  }

  public Stored stored() throws IOException {
    return profile.vault().read(document, Stored.class).orElseThrow(Device::notEnrolled);
  }

  /**
   * Enrols the device, or a new one if it was revoked or has another post-quantum key. The secrets
   * are saved first, so that a crash cannot lose those for which keys were issued.
   */
  public void enrol() throws IOException {
    Stored held = storedOrNew();
    try {
      enrol(held);
    } catch (RolesealException.Conflict revoked) {
      enrol(
          update(
              known ->
                  known
                      .filter(other -> !other.id().equals(held.id()))
                      .map(Stored::withKemKey)
                      .orElseGet(() -> fresh(held.name()))));
    }
  }

  /** Picks up new role keys, and drops those of memberships that have ended. */
  public Stored fetchKeys() throws IOException {
    Stored held = seeded();
    if (!held.kemKeyAccepted()) {
      try {
        return send(held);
      } catch (RolesealException.Conflict e) {
        // Its role keys still open files of format 1. One of format 2 reports the conflict.
      }
    }
    return keep(held, authority.deviceKeys(held.id()));
  }

  /**
   * Gives the authority the post-quantum key, which is saved first, and takes the device's keys.
   */
  public Stored sendKemKey() throws IOException {
    try {
      return send(seeded());
    } catch (RolesealException.Conflict e) {
      throw Failures.caused(
          new RolesealException.NotAllowed(
              "This profile's post-quantum key is not the one that its device has set, as happens"
                  + " to a copy of a profile: log in again, which makes a new device."),
          e);
    }
  }

  public Stored storedOrNew() throws IOException {
    return update(
        known -> {
          Stored held = known.map(Stored::withKemKey).orElseGet(() -> fresh(defaultName()));
          String name = Objects.requireNonNullElse(profile.deviceName(), held.name());
          return held.with(name, held.kemKey(), held.issued());
        });
  }

  public Stored keep(Stored held, DeviceKeys issued) throws IOException {
    DeviceIdentity identity = held.identity();
    String id = identity.id(Pairings.best());
    DeviceCertificate certificate = DeviceCertificate.verify(issued.certificate(), home());
    if (!issued.deviceId().equals(id)
        || !id.equals(certificate.deviceId())
        || !certificate.userId().equals(account.userId())
        || !certificate.key().equals(identity.signingKey().verifyingKey())) {
      throw new RolesealException.Damaged(
          "The authority sent another device's certificate: tell an administrator.");
    }
    return save(held.withIssued(issued));
  }

  private Stored send(Stored held) throws IOException {
    DeviceKeys issued = authority.setKemKey(held.id(), new DeviceKemKey(signedKemKey(held)));
    return keep(held.accepted(), issued);
  }

  private void enrol(Stored held) throws IOException {
    Bytes enrolment = held.identity().enrolment(Pairings.best(), home(), account.userId());
    DeviceKeys issued =
        authority.enrol(new EnrolmentRequest(held.name(), enrolment, signedKemKey(held))).keys();
    if (issued != null) {
      keep(held.accepted(), issued);
    } else {
      // It is new, had lapsed, or a restore had lost it, and it awaits approval.
      save(held.accepted().withIssued(null));
    }
  }

  private Bytes signedKemKey(Stored held) {
    var holder = new SignedKemKey.Holder(home(), account.userId(), held.id());
    return SignedKemKey.sign(held.identity().signingKey(), holder, held.kemKeyPair().publicKey());
  }

  /** The seed is picked under the profile's lock, so that all processes send the same key. */
  private Stored seeded() throws IOException {
    Stored held = stored();
    return held.kemKey() != null ? held : update(known -> known.orElse(held).withKemKey());
  }

  /** A login in another process may have replaced this device meanwhile, and that one stays. */
  private Stored save(Stored changed) throws IOException {
    update(known -> known.filter(other -> !other.id().equals(changed.id())).orElse(changed));
    return changed;
  }

  private Stored update(Function<Optional<Stored>, Stored> change) throws IOException {
    return profile
        .folder()
        .locked(
            () -> {
              Stored held = change.apply(profile.vault().read(document, Stored.class));
              profile.vault().write(document, held);
              return held;
            });
  }

  /** A user's id is any text, so it stands in a file's name only as a hash. */
  private static String documentOf(Account account) {
    String owner = account.organisationId() + "/" + account.userId();
    return Vault.DEVICE_PREFIX + UUID.nameUUIDFromBytes(owner.getBytes(UTF_8));
  }

  private static Stored fresh(String name) {
    DeviceIdentity identity = DeviceIdentity.generate(Pairings.best());
    return new Stored(
        ProfileFolder.FORMAT,
        name,
        identity.secret().encode(),
        identity.signingKey().encode(),
        freshKemKey(),
        null);
  }

  private static KemKey freshKemKey() {
    return new KemKey(KemKeyPair.generate().encode(), false);
  }

  private OrganisationId home() {
    return OrganisationId.parse(account.organisationId());
  }

  private String defaultName() {
    return profile.name() + " on " + System.getProperty("os.name").replace('/', ' ');
  }

  private static RolesealException notEnrolled() {
    return new RolesealException.NotAllowed("This device is not enrolled: log in again.");
  }
}
