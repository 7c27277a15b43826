package org.roleseal.ejb.authority;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.ejb.Refusal;

/**
 * Ties a confirmation to what was shown. A preview comes with a digest, which the confirmation
 * sends back; the change is made only if a preview would still have that digest.
 */
public final class Previews {
  private Previews() {}

  /**
   * Hashes the lists that a preview shows. The order of each list must depend only on its content.
   */
  public static String digest(List<?>... shown) {
    MessageDigest hash;
    try {
      hash = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java runtime cannot compute SHA-256.", e);
    }
    for (List<?> list : shown) {
      list.forEach(item -> hash.update(Json.write(item)));
      hash.update((byte) '\n');
    }
    return HexFormat.of().formatHex(hash.digest());
  }

  /**
   * Refuses a confirmation of anything but what a preview would show today.
   *
   * @param confirmed the digest that the caller sent; none if they asked for no preview
   */
  public static void check(@Nullable String confirmed, String today) {
    if (confirmed != null && !confirmed.equals(today)) {
      throw outdated();
    }
  }

  public static Refusal outdated() {
    return Refusal.conflict(
        "Nothing was changed, because the roles or members have changed since the preview: look"
            + " at it again.");
  }
}
