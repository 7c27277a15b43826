package org.roleseal.settings;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;

/**
 * The PostgreSQL database of one side.
 *
 * @param url for the JDBC driver; off this machine it verifies TLS unless it says otherwise
 * @param passwordFile null where the database asks for none, as with a client certificate
 */
public record DatabaseSettings(String url, String user, @Nullable Path passwordFile) {
  private static final String FORM =
      "jdbc:postgresql://[\\w.:,\\[\\]-]+/[\\w.%-]+(\\?[!-~&&[^$]]+)?";
  private static final String LOOPBACK =
      "jdbc:postgresql://(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?/.*";

  /** Null if that side's database is embedded. */
  public static @Nullable DatabaseSettings from(SettingsSource source, Side side) {
    String name = side.word() + "-database-";
    Optional<String> url =
        source.optional(
            name + "url",
            "an address such as jdbc:postgresql://db.example.org/roleseal, without user or"
                + " password",
            text -> text,
            text -> text.matches(FORM) && !text.matches("(?i).*[?&](user|\\w*password)=.*"));
    Optional<String> user = source.matching(name + "user", "a database user", "[^\\p{Cc}$]+");
    Optional<Path> password = source.optionalFile(name + "password-file");
    if (url.isEmpty() && user.isEmpty() && password.isEmpty()) {
      return null;
    }
    String missing = "is missing: set it, or remove the other " + name + " settings";
    return new DatabaseSettings(
        verified(url.orElseThrow(() -> new WrongSetting(name + "url", missing))),
        user.orElseThrow(() -> new WrongSetting(name + "user", missing)),
        password.orElse(null));
  }

  /** What a person is told when the driver gives no connection, for that reason. */
  public static String unusable(Side side, String reason) {
    return "The %s's database cannot be used (%s): check it and the %1$s-database- settings."
        .formatted(side.word(), reason);
  }

  // The driver's own default takes any certificate, or none.
  private static String verified(String url) {
    return url.matches(LOOPBACK) || url.matches(".*[?&]sslmode=.*")
        ? url
        : url + (url.contains("?") ? "&" : "?") + "sslmode=verify-full";
  }
}
