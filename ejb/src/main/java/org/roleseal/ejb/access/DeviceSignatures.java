package org.roleseal.ejb.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.function.Predicate;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.device.DeviceRequest;
import org.roleseal.ejb.Refusal;

/** The rules for a device's signature on a request, which are the same on both sides. */
@ApplicationScoped
public class DeviceSignatures {
  public static final String NEEDED =
      "A password is not enough for this, as it needs the signature of an approved device: use one"
          + " of yours, or have this one approved.";

  @Inject private Callers callers;
  @Inject private FreshnessBean freshness;

  /**
   * Returns only if an active device of the caller's signed this request just now, and it has not
   * come before.
   *
   * @param active whether the caller's device of this id is active today
   */
  public void check(Side side, DeviceRequest.Signer signer, Predicate<String> active) {
    String deviceId = signer.device().deviceId();
    if (deviceId == null
        || !signer.device().userId().equals(callers.current().id())
        || !active.test(deviceId)) {
      throw Refusal.notAllowed(NEEDED);
    }
    try {
      freshness.check(side, signer.nonce(), signer.sent());
    } catch (Refusal stale) {
      // The token is good, so a client must not be sent for another.
      throw stale.fault() == Fault.NOT_SIGNED_IN
          ? Refusal.notAllowed(stale.problem().detail())
          : stale;
    }
  }
}
