package org.roleseal.cli.drive.webdav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.launcher.Password;

/**
 * The one user and the password of this run. Windows sends no Basic password over plain HTTP, so
 * Digest (RFC 7616) is offered too. It is no protection against replay here: whoever can listen to
 * loopback can also read this process's memory.
 */
final class Credentials {
  static final String USER = "roleseal";

  private static final String REALM = "Roleseal";
  private static final Pattern FIELD =
      Pattern.compile("\\G[\\s,]*+(\\w++)=(?:\"([^\"]*+)\"|([^\\s,]*+))");

  private final Password password = Password.random();
  private final String nonce = Ids.random();

  Password password() {
    return password;
  }

  List<String> challenges() {
    return List.of(
        "Digest realm=\"%s\", qop=\"auth\", algorithm=MD5, nonce=\"%s\"".formatted(REALM, nonce),
        "Basic realm=\"%s\"".formatted(REALM));
  }

  boolean areIn(String authorization, String method) {
    String[] parts = authorization.split(" +", 2);
    return parts.length == 2
        && switch (parts[0].toLowerCase(Locale.ROOT)) {
          case "basic" -> isBasic(parts[1]);
          case "digest" -> isDigest(parts[1], method);
          default -> false;
        };
  }

  private boolean isBasic(String given) {
    byte[] expected = (USER + ":" + password.reveal()).getBytes(ISO_8859_1);
    return same(Base64.getEncoder().encodeToString(expected), given);
  }

  private boolean isDigest(String given, String method) {
    Map<String, String> fields = new HashMap<>();
    FIELD
        .matcher(given)
        .results()
        .forEach(one -> fields.put(one.group(1), one.group(one.group(2) == null ? 3 : 2)));
    String expected =
        md5(
            md5(USER, REALM, password.reveal()),
            nonce,
            fields.getOrDefault("nc", ""),
            fields.getOrDefault("cnonce", ""),
            fields.getOrDefault("qop", ""),
            md5(method, fields.getOrDefault("uri", "")));
    return same(expected, fields.getOrDefault("response", ""));
  }

  private static boolean same(String expected, String given) {
    return MessageDigest.isEqual(expected.getBytes(ISO_8859_1), given.getBytes(ISO_8859_1));
  }

  private static String md5(String... parts) {
    try {
      byte[] joined = String.join(":", parts).getBytes(ISO_8859_1);
      return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(joined));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java has no MD5.", e);
    }
  }
}
