package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.api.wire.people.DeviceApproval;
import org.roleseal.api.wire.people.DeviceRevocation;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.Fingerprint;

/**
 * A user's own devices; for an administrator, everyone's. A change returns once it is in effect.
 */
public final class Devices {
  private static final String PATH = "/authority/devices";

  private final Session session;

  Devices(Session session) {
    this.session = session;
  }

  /** This device's fingerprint, from its own keys and without asking any server. */
  public String fingerprint() throws IOException {
    return Failures.typed(() -> Fingerprint.of(session.device().stored().id()).toString());
  }

  /** Whether this device is still waiting to be approved. */
  public boolean awaitsApproval() throws IOException {
    Device.Held device = session.device().stored();
    if (device.issued() != null) {
      return false;
    }
    Request request = Request.get(PATH + "/" + device.id());
    return session.authority().call(request, DeviceInfo.class).state()
        == DeviceInfo.DeviceState.PENDING;
  }

  /** The devices of one user or, for null, all that the caller may see. */
  public List<DeviceInfo> list(@Nullable String user) throws IOException {
    return session.authority().list(Request.get(PATH).with("user", user), DeviceInfo.class);
  }

  /**
   * Approves a pending device, with this one's signature.
   *
   * @param device the fingerprint that the new device itself shows
   */
  public DeviceInfo approve(String device) throws IOException {
    return Failures.typed(
        () -> {
          Fingerprint fingerprint = Fingerprint.parse(device);
          Device.Held own = session.device().stored();
          Account account = session.account();
          Bytes signature =
              fingerprint.approve(own.identity().signingKey(), account.home(), account.userId());
          var approval =
              new DeviceApproval(
                  fingerprint.digits(), new DeviceApproval.Vouching(own.id(), signature));
          return session
              .authority()
              .call(Request.post(PATH + "/approvals", approval).safeToRepeat(), DeviceInfo.class);
        });
  }

  /** Ends a device, named by its fingerprint or id, and the sign-ins that it used. */
  public DeviceInfo revoke(String device) throws IOException {
    Request request = Request.post(PATH + "/revocations", new DeviceRevocation(device));
    return session.authority().call(request, DeviceInfo.class);
  }
}
