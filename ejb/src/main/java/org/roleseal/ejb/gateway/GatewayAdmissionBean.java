package org.roleseal.ejb.gateway;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Admission;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.persistence.gateway.AdmissionRecords;
import org.roleseal.persistence.gateway.DeviceUseRecords;
import org.roleseal.settings.Settings;

/**
 * Stops, before any route of the gateway, the tokens that a sign-out or a revocation has overtaken,
 * and the devices that would be given a wrong answer.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class GatewayAdmissionBean {
  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private Gateway gateway;
  @Inject private AdmissionRecords records;
  @Inject private DeviceUseRecords uses;
  @Inject private InstantSource clock;

  /**
   * Returns only if the request may go on.
   *
   * @param deviceId the device that the request names, if any
   */
  public void admit(@Nullable String deviceId) {
    Caller caller = callers.current();
    Instant issued = callers.issued();
    Admission.checkAge(issued, clock.instant());
    AdmissionRecords.Known known = records.of(caller.id(), caller.session(), deviceId);
    if (caller.session() == null) {
      Admission.checkProgram(issued, known.tokensFrom());
    } else if (known.barred()) {
      throw Admission.barredSession();
    }
    if (known.revoked() || (known.device() != null && !known.device().active())) {
      // A closed gateway says that it is, as they may have been let in again since its backup.
      gateway.standing();
    }
    Admission.checkOverseer(caller, _ -> known.revoked());
    if (deviceId != null) {
      admitDevice(deviceId, known.device());
    }
  }

  /** The gateway knows a user's roles by their devices, so it would list nothing for these. */
  private void admitDevice(String deviceId, AdmissionRecords.@Nullable Device device) {
    if (device == null) {
      // A gateway that is behind its authority says so instead.
      gateway.standing().leased();
      throw Refusal.notAllowed(
          "This device is not enrolled for you, as happens when a server is restored from a"
              + " backup: log in again.");
    } else if (device.lapsed()) {
      throw Admission.lapsedDevice();
    } else if (!Admission.isSince(
        device.lastUsed(), Admission.lastUseToKeep(settings, clock.instant()))) {
      Admission.noteIfPossible(() -> uses.note(deviceId, clock.instant()));
    }
  }
}
