package org.roleseal.api.wire;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Pattern;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;

/** The rule for every address that a token or a request is sent to. */
public final class ServerAddress {
  public static final String API_ROOT = "/api/v1";

  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]", Pattern.CASE_INSENSITIVE);

  private ServerAddress() {}

  /** The address without a closing slash. It must be HTTPS, unless it is this machine's. */
  public static String check(String address) {
    URI uri = parse(address.strip());
    if (uri.getHost() == null
        || uri.getRawUserInfo() != null
        || uri.getRawQuery() != null
        || uri.getRawFragment() != null) {
      throw notAnAddress(address);
    }
    boolean local = "http".equals(uri.getScheme()) && LOOPBACK.matcher(uri.getHost()).matches();
    if (!local && !"https".equals(uri.getScheme())) {
      throw new InvalidInputException(
          "The address "
              + Names.quote(address)
              + " must begin with https://, as it is not on this machine.");
    }
    return uri.toString().replaceAll("/+$", "");
  }

  private static URI parse(String address) {
    try {
      return new URI(address);
    } catch (URISyntaxException e) {
      throw notAnAddress(address);
    }
  }

  private static InvalidInputException notAnAddress(String address) {
    return new InvalidInputException(
        Names.quote(address) + " is not a server's address, such as https://files.example.org.");
  }
}
