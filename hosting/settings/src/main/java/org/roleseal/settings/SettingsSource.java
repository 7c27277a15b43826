package org.roleseal.settings;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roleseal.api.wire.Certificates;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.signing.VerifyingKey;

/**
 * Typed settings. The one named {@code time-zone} is the system property {@code
 * roleseal.time-zone}, unless the environment has {@code ROLESEAL_TIME_ZONE}.
 */
public final class SettingsSource {
  private static final String ADDRESS =
      "an https address without a query (http only for this machine)";
  private static final String FILE = "a file that can be read";

  private final Properties properties;
  private final Map<String, String> environment;
  private final Set<String> asked = new TreeSet<>();

  public SettingsSource(Properties properties, Map<String, String> environment) {
    this.properties = properties;
    this.environment = environment;
  }

  /** These values alone, by their names without {@code roleseal.}. */
  public static SettingsSource of(Map<String, String> values) {
    var properties = new Properties();
    values.forEach((name, value) -> properties.setProperty("roleseal." + name, value));
    return new SettingsSource(properties, Map.of());
  }

  /** The names that have been read so far. */
  public Set<String> asked() {
    return Set.copyOf(asked);
  }

  String text(String name) {
    return required(name, "a name without slashes", text -> Names.check(text, name), text -> true);
  }

  URI address(String name) {
    return required(name, ADDRESS, SettingsSource::parseAddress, _ -> true);
  }

  URI address(String name, URI fallback) {
    return optional(name, ADDRESS, SettingsSource::parseAddress, _ -> true).orElse(fallback);
  }

  /** One of these words, of which the first is the default. */
  public String choice(String name, String... words) {
    List<String> known = List.of(words);
    return optional(
            name,
            String.join(" or ", known),
            text -> text.toLowerCase(Locale.ROOT),
            known::contains)
        .orElse(known.getFirst());
  }

  Path folder(String name) {
    return required(name, "a folder that exists", Path::of, Files::isDirectory).toAbsolutePath();
  }

  Path file(String name) {
    return optionalFile(name).orElseThrow(() -> fault(name, "is missing", FILE));
  }

  Optional<Path> optionalFile(String name) {
    Predicate<Path> readable = file -> Files.isRegularFile(file) && Files.isReadable(file);
    return optional(name, FILE, Path::of, readable).map(Path::toAbsolutePath);
  }

  public Optional<List<X509Certificate>> certificates(String name) {
    return optional(
        name,
        "a file of certificates in PEM that can be read",
        file -> {
          try {
            return Certificates.read(Path.of(file));
          } catch (IOException | InvalidInputException e) {
            throw new IllegalArgumentException(e);
          }
        },
        _ -> true);
  }

  Optional<String> matching(String name, String expected, String form) {
    return optional(name, expected, text -> text, text -> text.matches(form));
  }

  Optional<Path> fileToWrite(String name) {
    return optional(
        name,
        "a file in a folder that exists",
        text -> Path.of(text).toAbsolutePath(),
        file -> !Files.isDirectory(file) && Files.isDirectory(file.resolveSibling(".")));
  }

  VerifyingKey publicKey(String name) {
    return required(
        name,
        "the other zone's public key, 32 bytes in base64",
        text -> new VerifyingKey(Bytes.of(Base64.getDecoder().decode(text))),
        key -> true);
  }

  boolean flag(String name, boolean fallback) {
    return optional(name, "true or false", text -> text, text -> text.matches("(?i)true|false"))
        .map(Boolean::parseBoolean)
        .orElse(fallback);
  }

  ZoneId timeZone(String name, ZoneId fallback) {
    return optional(name, "a time zone such as Europe/London", ZoneId::of, zone -> true)
        .orElse(fallback);
  }

  Duration span(String name, Duration fallback) {
    String expected = "a span such as 30s, 15m, 24h or 7d";
    return optional(name, expected, SettingsSource::parseSpan, Duration::isPositive)
        .orElse(fallback);
  }

  int count(String name, int fallback) {
    return optional(name, "a whole number from 1", Integer::valueOf, count -> count > 0)
        .orElse(fallback);
  }

  public Optional<Long> size(String name) {
    return optional(
        name, "a size such as 500MB or 20GiB", SettingsSource::parseSize, bytes -> bytes > 0);
  }

  private <T> T required(
      String name, String expected, Function<String, T> parser, Predicate<T> check) {
    return optional(name, expected, parser, check)
        .orElseThrow(() -> fault(name, "is missing", expected));
  }

  /** Empty if it is not set. The parser refuses with an IllegalArgumentException. */
  public <T> Optional<T> optional(
      String name, String expected, Function<String, T> parser, Predicate<T> check) {
    asked.add(name);
    String override = environment.getOrDefault(variable(name), "");
    String text = override.isBlank() ? properties.getProperty("roleseal." + name, "") : override;
    if (text.isBlank()) {
      return Optional.empty();
    }
    T value;
    try {
      value = parser.apply(text.strip());
    } catch (IllegalArgumentException
        | ArithmeticException
        | DateTimeException
        | InvalidInputException
        | DamagedException e) {
      throw fault(name, "is wrong", expected);
    }
    if (!check.test(value)) {
      throw fault(name, "is wrong", expected);
    }
    return Optional.of(value);
  }

  private static URI parseAddress(String text) {
    return URI.create(ServerAddress.check(text));
  }

  private static Duration parseSpan(String text) {
    String span = text.toUpperCase(Locale.ROOT);
    return Duration.parse(span.startsWith("P") ? span : (span.endsWith("D") ? "P" : "PT") + span);
  }

  /** Throws {@link IllegalArgumentException} or {@link ArithmeticException} for what is no size. */
  public static long parseSize(String text) {
    Matcher size = Pattern.compile("(?i)(\\d+) *(?:([KMGT])(I)?)?B?").matcher(text);
    if (!size.matches()) {
      throw new IllegalArgumentException();
    }
    int power =
        size.group(2) == null ? 0 : 1 + "KMGT".indexOf(size.group(2).toUpperCase(Locale.ROOT));
    return Math.multiplyExact(
        Long.parseLong(size.group(1)), Math.powExact(size.group(3) == null ? 1000L : 1024L, power));
  }

  public static String variable(String name) {
    return "ROLESEAL_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  private static WrongSetting fault(String name, String fault, String expected) {
    return new WrongSetting(name, fault + ": set it to " + expected);
  }
}
