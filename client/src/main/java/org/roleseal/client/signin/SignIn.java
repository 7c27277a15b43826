package org.roleseal.client.signin;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.client.Account;
import org.roleseal.client.RolesealException;
import org.roleseal.client.http.HttpAuthority;
import org.roleseal.client.http.HttpGateway;
import org.roleseal.client.http.Server;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.profile.Vault;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Names;

/**
 * A profile's current sign-in.
 *
 * @param credentials absent after logout
 */
public record SignIn(int format, Account account, @Nullable Credentials credentials) {

  public static SignIn of(Account account, @Nullable Credentials credentials) {
    return new SignIn(ProfileFolder.FORMAT, account, credentials);
  }

  public static Optional<SignIn> in(ProfileStore profile) throws IOException {
    return profile.vault().read(Vault.SIGN_IN, SignIn.class);
  }

  public static SignIn live(ProfileStore profile) throws IOException {
    return in(profile)
        .filter(signIn -> signIn.credentials != null)
        .orElseThrow(
            () ->
                new RolesealException.NotAllowed(
                    "The profile "
                        + Names.quote(profile.name())
                        + " is not signed in: log in with 'roleseal login URL'."));
  }

  /** A session with the account's own servers and the profile's tokens. */
  public static Session session(ProfileStore profile, Account account, InstantSource clock) {
    var device = new AskingDevice(profile, account, clock);
    return Session.of(
        profile,
        account,
        new HttpAuthority(server(device, Side.AUTHORITY, account.address())),
        new HttpGateway(server(device, Side.GATEWAY, account.gateway())),
        clock);
  }

  private static Server server(AskingDevice device, Side side, String address) {
    return new Server(
        device.profile().trust(),
        address,
        tokens(device.profile(), device.account(), side),
        device);
  }

  /** Tokens come from the profile each time, so that its processes share them and see a logout. */
  public static Server.TokenSource tokens(ProfileStore profile, Account account, Side side) {
    return refused -> {
      Optional<Secret> cached = credentialsOf(profile, account).usable(side, refused);
      return cached.isPresent()
          ? cached.get()
          : profile.folder().locked(() -> renew(profile, account, side, refused));
    };
  }

  /** Forgets the tokens, and returns the sign-in as it was, so that it can be ended. */
  public static Optional<SignIn> forget(ProfileStore profile) throws IOException {
    if (in(profile).isEmpty()) {
      return Optional.empty();
    }
    return profile
        .folder()
        .locked(
            () -> {
              SignIn last = in(profile).orElseThrow();
              of(last.account, null).save(profile);
              return Optional.of(last);
            });
  }

  public Account save(ProfileStore profile) throws IOException {
    profile.vault().write(Vault.SIGN_IN, this);
    return account;
  }

  private static Secret renew(
      ProfileStore profile, Account account, Side side, @Nullable Secret refused)
      throws IOException {
    Credentials held = credentialsOf(profile, account);
    Optional<Secret> renewedMeanwhile = held.usable(side, refused);
    if (renewedMeanwhile.isPresent()) {
      return renewedMeanwhile.get();
    }
    Credentials renewed =
        refused == null
            ? held.renewed(profile.trust(), side)
            : held.replaced(profile.trust(), side);
    of(account, renewed).save(profile);
    return renewed.latest(side);
  }

  private static Credentials credentialsOf(ProfileStore profile, Account account)
      throws IOException {
    SignIn current = live(profile);
    if (!isSame(current.account, account)) {
      throw new RolesealException.NotAllowed(
          "Someone else has signed in on the profile "
              + Names.quote(profile.name())
              + ": log in again.");
    }
    return requireNonNull(current.credentials);
  }

  /** Whether a token of one account may be used in the other's name, at the other's servers. */
  private static boolean isSame(Account one, Account other) {
    return one.organisationId().equals(other.organisationId())
        && one.userId().equals(other.userId())
        && one.address().equals(other.address())
        && one.gateway().equals(other.gateway());
  }
}
