package org.roleseal.ejb.authority.membership;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.device.SignedKemKey;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.GenerationEntity;
import org.roleseal.persistence.authority.UserEntity;

/** A device's KEM key. Only the device's own signing key can name it, and only once. */
@ApplicationScoped
public class DeviceKemKeys {
  @Inject private Keyring keyring;

  /** As {@link #keep}, for a device that was enrolled before, and with a record if it had none. */
  void add(Change change, UserEntity user, DeviceEntity device, Bytes signed) {
    if (keep(device, signed)) {
      change.record(AuditKind.DEVICE_UPGRADED, user).device(device.id(), device.name());
    }
  }

  /** Returns whether the device had no key before. */
  boolean keep(DeviceEntity device, Bytes signed) {
    OrganisationId home = keyring.secrets().id();
    DeviceCertificate certificate = DeviceCertificate.verify(device.certificate(), home);
    var holder = new SignedKemKey.Holder(home, device.userId(), device.id());
    KemPublicKey key = SignedKemKey.verify(signed, certificate.key(), holder);
    Bytes held = device.kemKey();
    if (held != null && !held.equals(key.value())) {
      throw Refusal.conflict(
          "This device has another key at the server already: log in again to enrol a new device.");
    }
    device.keepKemKey(key.value());
    return held == null;
  }

  /** The user's key for content marks, wrapped to this device if it has a key. */
  DeviceKeys.@Nullable IssuedMarkKey markKey(DeviceEntity device) {
    Bytes key = device.kemKey();
    if (key == null) {
      return null;
    }
    GenerationEntity generation = keyring.currentGeneration();
    return new DeviceKeys.IssuedMarkKey(
        generation.id(),
        keyring
            .requireMasterSeed(generation)
            .markKey(device.userId())
            .issue(new KemPublicKey(key), generation.id()));
  }
}
