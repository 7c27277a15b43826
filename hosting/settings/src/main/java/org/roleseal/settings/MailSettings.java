package org.roleseal.settings;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The SMTP server that takes the authority's notices.
 *
 * @param from the sender's address
 * @param user null where the server asks for no sign-in
 * @param passwordFile set together with the user
 */
public record MailSettings(
    String host,
    int port,
    Security security,
    String from,
    @Nullable String user,
    @Nullable Path passwordFile) {
  /** How the connection is protected. With TLS of either kind, the certificate is verified. */
  public enum Security {
    STARTTLS(587),
    TLS(465),
    NONE(25);

    private final int usualPort;

    Security(int usualPort) {
      this.usualPort = usualPort;
    }
  }

  private static final String HOST = "mail-host";
  private static final String FROM = "mail-from";
  private static final String USER = "mail-user";
  private static final String PASSWORD = "mail-password-file";
  private static final String DOMAIN = "[A-Za-z0-9-]{1,63}(\\.[A-Za-z0-9-]{1,63}){0,20}";
  private static final String LOOPBACK = "localhost|127(\\.\\d{1,3}){3}|::1";

  /** Null if no mail is sent. */
  public static @Nullable MailSettings from(SettingsSource source) {
    Optional<String> host = source.matching(HOST, "a host's name, without a port", DOMAIN + "|::1");
    Optional<Integer> port =
        source.optional(
            "mail-port", "a number from 1 to 65535", Integer::valueOf, n -> n > 0 && n <= 65_535);
    Security security =
        Security.valueOf(
            source.choice("mail-security", "starttls", "tls", "none").toUpperCase(Locale.ROOT));
    Optional<String> from =
        source.matching(
            FROM, "an address such as roleseal@example.org", "[\\w+-][\\w.+-]{0,63}@" + DOMAIN);
    Optional<String> user = source.matching(USER, "a user of the mail server", "[^\\p{Cc}$]+");
    Optional<Path> password = source.optionalFile(PASSWORD);
    if (host.isEmpty()) {
      if (Stream.of(port, from, user, password).anyMatch(Optional::isPresent)) {
        throw new WrongSetting(HOST, "is missing: set it, or remove the other mail- settings");
      }
      return null;
    } else if (security == Security.NONE && !host.get().matches(LOOPBACK)) {
      throw new WrongSetting(
          "mail-security", "is none, which is only for this machine: set it to starttls or tls");
    } else if (user.isPresent() != password.isPresent()) {
      throw new WrongSetting(
          user.isPresent() ? PASSWORD : USER,
          "is missing: set it, or remove " + (user.isPresent() ? USER : PASSWORD));
    }
    return new MailSettings(
        host.get(),
        port.orElse(security.usualPort),
        security,
        from.orElseThrow(
            () -> new WrongSetting(FROM, "is missing: set it to the sender's address")),
        user.orElse(null),
        password.orElse(null));
  }
}
