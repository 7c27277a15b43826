package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.api.wire.people.DeviceApproval;
import org.roleseal.api.wire.people.DeviceRevocation;
import org.roleseal.client.io.Failures;
import org.roleseal.client.session.Device;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.Fingerprint;

/**
 * A user's own devices; for an administrator, everyone's. A change returns once it is in effect.
 */
public final class Devices {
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
    return session.device().stored().issued() == null
        && state().equals(Optional.of(DeviceInfo.DeviceState.PENDING));
  }

  /** This device's state; empty if the authority does not know it, as after a restore. */
  public Optional<DeviceInfo.DeviceState> state() throws IOException {
    String id = session.device().stored().id();
    try {
      return Optional.of(session.authority().device(id).state());
    } catch (RolesealException.NotFound e) {
      return Optional.empty();
    }
  }

  /** The devices of one user or, for null, all that the caller may see. */
  public List<DeviceInfo> list(@Nullable String user) throws IOException {
    return session.authority().devices(user);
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
          Device.Stored own = session.device().stored();
          Account account = session.account();
          if (own.issued() == null && !own.id().startsWith(fingerprint.digits())) {
            becomeTheFirst(own);
          }
          Bytes signature =
              fingerprint.approve(own.identity().signingKey(), session.home(), account.userId());
          var approval =
              new DeviceApproval(
                  fingerprint.digits(), new DeviceApproval.Vouching(own.id(), signature));
          return session.authority().approveDevice(approval);
        });
  }

  /**
   * An administrator approves an organisation's first device, which must be their own, unsigned.
   */
  private void becomeTheFirst(Device.Stored own) throws IOException {
    if (awaitsApproval()) {
      session.authority().approveDevice(new DeviceApproval(own.id(), null));
    }
  }

  /** Ends a device, named by its fingerprint or id, and the sign-ins that it used. */
  public DeviceInfo revoke(String device) throws IOException {
    return session.authority().revokeDevice(new DeviceRevocation(device));
  }
}
