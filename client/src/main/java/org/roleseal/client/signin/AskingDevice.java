package org.roleseal.client.signin;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.client.Account;
import org.roleseal.client.RolesealException;
import org.roleseal.client.http.HttpAuthority;
import org.roleseal.client.http.Server;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.session.Device;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceRequest;
import org.roleseal.crypto.signing.SigningKey;

/** A profile's device, as it names itself in each request and signs those that need it. */
record AskingDevice(ProfileStore profile, Account account, InstantSource clock)
    implements Server.Asker {
  @Override
  public Optional<String> id() throws IOException {
    return Device.idIn(profile, account);
  }

  @Override
  public Optional<Bytes> sign(DeviceRequest request, @Nullable Instant serverTime)
      throws IOException {
    // It may have been approved since it logged in, and then fetches its certificate here.
    var authority =
        new Server(
            profile.trust(), account.address(), SignIn.tokens(profile, account, Side.AUTHORITY));
    Device.Stored device;
    try {
      device = new Device(profile, account, new HttpAuthority(authority)).withKeys();
    } catch (RolesealException.NotAllowed notApproved) {
      return Optional.empty();
    }
    return Optional.of(
        request.sign(
            SigningKey.decode(device.signingKey()),
            device.keys().certificate(),
            serverTime == null ? clock.instant() : serverTime));
  }
}
