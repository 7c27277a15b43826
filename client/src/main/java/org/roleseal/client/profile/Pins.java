package org.roleseal.client.profile;

import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.OrganisationId;

/** The organisation that a profile first met at each address. */
public record Pins(int format, Map<String, String> organisations) {
  private static final String DOCUMENT = "pins";

  /** Refuses an organisation other than the one that is pinned at this address. */
  public static void check(ProfileStore profile, String address, OrganisationId organisation)
      throws IOException {
    String pinned = read(profile).get(key(address));
    if (pinned != null && !pinned.equals(organisation.toString())) {
      throw new RolesealException.Damaged(
          "The organisation at "
              + address
              + " is not the one that this profile enrolled with, so it may be forged:"
              + " ask an administrator, and use a new profile if it really was replaced.");
    }
  }

  /** The caller holds the profile's lock. */
  public static void add(ProfileStore profile, String address, OrganisationId organisation)
      throws IOException {
    check(profile, address, organisation);
    Map<String, String> pins = new HashMap<>(read(profile));
    pins.put(key(address), organisation.toString());
    profile.folder().write(DOCUMENT, new Pins(ProfileFolder.FORMAT, pins));
  }

  private static Map<String, String> read(ProfileStore profile) throws IOException {
    return profile.folder().read(DOCUMENT, Pins.class).map(Pins::organisations).orElse(Map.of());
  }

  /** One spelling for each address. */
  private static String key(String address) {
    URI uri = URI.create(address).normalize();
    int port = uri.getPort() >= 0 ? uri.getPort() : uri.getScheme().equals("https") ? 443 : 80;
    return uri.getScheme()
        + "://"
        + uri.getHost().toLowerCase(Locale.ROOT)
        + ":"
        + port
        + uri.getPath();
  }
}
