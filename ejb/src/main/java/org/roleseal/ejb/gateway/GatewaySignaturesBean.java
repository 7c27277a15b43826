package org.roleseal.ejb.gateway;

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
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.ReaderDeviceEntity;
import org.roleseal.persistence.gateway.ReaderRecords;

/** Checks a device's signature on a request to the gateway. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class GatewaySignaturesBean {
  @Inject private Gateway gateway;
  @Inject private BoardRecords boards;
  @Inject private ReaderRecords readers;
  @Inject private DeviceSignatures signatures;

  /** It goes by the authority's setting, which the public zone's operator need not repeat. */
  public boolean areNeeded() {
    return boards.gateway().approval();
  }

  /** Needs the lease, without which the device may have been revoked long ago. */
  public void check(DeviceRequest request, Bytes signature) {
    signatures.check(
        Side.GATEWAY,
        request.verify(signature, gateway.standing().leased().organisation()),
        id -> readers.device(id).filter(ReaderDeviceEntity::active).isPresent());
  }
}
