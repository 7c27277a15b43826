package org.roleseal.persistence;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Names one sign-in. All that is confirmed in one browser shares a Keycloak session, so each
 * sign-in asks with a random nonce, which Keycloak then puts in every token of that sign-in.
 *
 * @param nonce null if the tokens have none; the key then stands for the whole session
 */
public record SignInKey(String session, @Nullable String nonce) {
  private static final Pattern NONCE = Pattern.compile("[\\w-]{1,64}");
  private static final char SEPARATOR = '~';

  /** A nonce of another form counts as none. */
  public SignInKey {
    nonce = nonce != null && NONCE.matcher(nonce).matches() ? nonce : null;
  }

  /** The inverse of {@link #toString}. */
  public static SignInKey parse(String text) {
    int at = text.indexOf(SEPARATOR);
    return at < 0
        ? new SignInKey(text, null)
        : new SignInKey(text.substring(0, at), text.substring(at + 1));
  }

  @Override
  public String toString() {
    return nonce == null ? session : session + SEPARATOR + nonce;
  }
}
