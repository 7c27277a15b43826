package org.roleseal.ejb.authority.device;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceRequest;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.DeviceSignatures;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.settings.Settings;

/** Checks a device's signature on a request to the authority. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AuthoritySignaturesBean {
  @Inject private Settings settings;
  @Inject private Keyring keyring;
  @Inject private DeviceRecords devices;
  @Inject private DeviceSignatures signatures;

  public boolean areNeeded() {
    return settings.approval();
  }

  public void check(DeviceRequest request, Bytes signature) {
    signatures.check(
        Side.AUTHORITY,
        request.verify(signature, keyring.secrets().id()),
        id -> devices.find(id).filter(DeviceEntity::isActive).isPresent());
  }
}
