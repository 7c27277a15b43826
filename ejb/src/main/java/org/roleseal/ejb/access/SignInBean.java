package org.roleseal.ejb.access;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import org.roleseal.api.Side;
import org.roleseal.api.wire.SignInSettings;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.settings.Settings;

/** What anyone may ask before they have a token. */
@Stateless
@PermitAll
public class SignInBean {
  private static final String CLIENT_ID = "roleseal-cli";

  @Inject private Settings settings;
  @Inject private OrganisationRecords authority;
  @Inject private Gateway gateway;

  public SignInSettings settings() {
    return new SignInSettings(
        settings.zone().runs(Side.AUTHORITY)
            ? authority.get().introduction()
            : gateway.epoch().publication().introduction(),
        settings.zone(),
        settings.issuer().toString(),
        CLIENT_ID,
        settings.timeZone().getId());
  }
}
