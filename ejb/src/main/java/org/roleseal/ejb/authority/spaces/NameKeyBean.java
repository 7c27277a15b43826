package org.roleseal.ejb.authority.spaces;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.spaces.IssuedNameKey;
import org.roleseal.api.wire.spaces.NameKeyRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.audit.Recorder;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.authority.SpaceEntity;

/** Gives administrators and auditors a space's name key, which opens no content. */
@Stateless
@RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class NameKeyBean {
  @Inject private Callers callers;
  @Inject private SpaceRights rights;
  @Inject private DeviceRecords devices;
  @Inject private Keyring keyring;
  @Inject private Recorder recorder;
  @Inject private AuthorityChain chain;

  /** The key leaves only once the record of that is on disk. */
  public IssuedNameKey issue(String spaceId, NameKeyRequest request) {
    Caller caller = callers.current();
    SpaceEntity space = rights.visible(caller, spaceId);
    DeviceEntity device =
        devices
            .find(Ids.parse(request.deviceId(), "a device"))
            .filter(one -> one.userId().equals(caller.id()))
            .orElseThrow(
                () -> Refusal.notFound("You have no such device: log in again to enrol this one."));
    Bytes kemKey = device.kemKey();
    if (!device.isActive() || kemKey == null) {
      throw Refusal.notAllowed(
          "Only an active device gets a space's names: have this one approved, or log in again.");
    }
    recorder.append(
        chain,
        List.of(
            new Event(AuditKind.NAME_KEY)
                .file(SpaceMention.of(space.id()))
                .role(space.readers(), "readers of " + space.name())
                .device(device.id(), device.name())));
    try (Secret key = keyring.encodedNameKey(space)) {
      return new IssuedNameKey(new NameKey(key).issue(new KemPublicKey(kemKey), space.id()));
    }
  }
}
