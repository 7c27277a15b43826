package org.roleseal.client.signin;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Consumer;
import org.roleseal.api.Side;
import org.roleseal.api.people.Me;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.SignInSettings;
import org.roleseal.client.Account;
import org.roleseal.client.RolesealException;
import org.roleseal.client.SignInPrompt;
import org.roleseal.client.http.HttpAuthority;
import org.roleseal.client.http.Issuer;
import org.roleseal.client.http.Server;
import org.roleseal.client.port.AuthorityPort;
import org.roleseal.client.profile.Pins;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.session.Device;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.naming.Names;

/** Signs a profile in and enrols its device. Until that is done, the earlier sign-in stands. */
public final class Login {
  private final ProfileStore profile;
  private final String address;
  private final SignInSettings settings;
  private final Introduction organisation;
  private final Issuer issuer;

  public Login(ProfileStore profile, String address) throws IOException {
    this.profile = profile;
    this.address = ServerAddress.check(address);
    // A newer format or a wrong passphrase is refused before anyone is sent to a browser.
    SignIn.in(profile);
    profile.vault().open();
    settings = Server.signInSettings(profile.trust(), this.address);
    if (!settings.zone().runs(Side.AUTHORITY)) {
      throw new RolesealException.Invalid(
          Names.quote(this.address)
              + " is the organisation's public zone: log in with the address of its private zone.");
    }
    organisation = Introduction.verify(settings.introduction());
    Pins.check(profile, this.address, organisation.id());
    issuer = Issuer.discover(profile.trust(), settings.issuer());
  }

  public Account asPerson(Consumer<SignInPrompt> person) throws IOException {
    Secret refreshToken =
        issuer.signIn(profile.trust(), organisation.name(), settings.clientId(), person);
    return enrol(new Credentials(issuer, settings.clientId(), false, refreshToken, Map.of()));
  }

  public Account asProgram(String clientId, Secret secret) throws IOException {
    return enrol(new Credentials(issuer, clientId, true, secret, Map.of()));
  }

  private Account enrol(Credentials fresh) throws IOException {
    Credentials credentials =
        fresh.renewed(profile.trust(), Side.GATEWAY).renewed(profile.trust(), Side.AUTHORITY);
    AuthorityPort authority =
        new HttpAuthority(
            new Server(
                profile.trust(),
                address,
                refused ->
                    (refused == null
                            ? credentials
                            : credentials.replaced(profile.trust(), Side.AUTHORITY))
                        .latest(Side.AUTHORITY)));
    Me me = authority.me();
    Account account =
        new Account(
            organisation.name(),
            organisation.id().toString(),
            address,
            ServerAddress.check(organisation.gateway()),
            timeZone(),
            me.name(),
            me.id());
    new Device(profile, account, authority).enrol();
    return profile
        .folder()
        .locked(
            () -> {
              profile.trust().remember();
              Pins.add(profile, address, organisation.id());
              return SignIn.of(account, credentials).save(profile);
            });
  }

  private String timeZone() throws RolesealException {
    try {
      return ZoneId.of(settings.timeZone()).getId();
    } catch (DateTimeException e) {
      throw new RolesealException.Unexpected(
          "This Java does not know the organisation's time zone "
              + Names.quote(settings.timeZone())
              + ": update it.");
    }
  }
}
