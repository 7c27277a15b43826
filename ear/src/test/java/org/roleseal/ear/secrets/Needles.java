package org.roleseal.ear.secrets;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.roleseal.crypto.Bytes;
import org.roleseal.fixture.Haystack;

/** Many secrets to look for at once, each by sixteen characters of each of its spellings. */
final class Needles {
  private static final int LENGTH = 16;

  /** A token, an age identity or a private key, whether or not it is a known one. */
  private static final Pattern BY_SHAPE =
      Pattern.compile(
          "eyJ[\\w-]{16,}\\.eyJ|AGE-SECRET-KEY-(PQ-)?1[0-9A-Z]{20}|BEGIN [A-Z ]{0,12}PRIVATE"
              + " KEY-----\\s+\\w");

  private final Map<String, String> origins = new HashMap<>();
  private final Set<Bytes> secrets = new HashSet<>();

  void add(String origin, byte[] secret) {
    if (secret.length >= LENGTH && secrets.add(Bytes.of(secret))) {
      for (String form : Haystack.forms(secret)) {
        // From the middle, as encodings begin and end alike.
        int start = (form.length() - LENGTH) / 2;
        origins.put(form.substring(start, start + LENGTH), origin);
      }
    }
  }

  int count() {
    return secrets.size();
  }

  /** Where each secret that is in the text comes from. The text has a character for each byte. */
  Set<String> foundIn(String text) {
    Set<String> found = new TreeSet<>();
    for (int i = 0; i + LENGTH <= text.length(); i++) {
      String origin = origins.get(text.substring(i, i + LENGTH));
      if (origin != null) {
        found.add(origin);
      }
    }
    if (BY_SHAPE.matcher(text).find()) {
      found.add("the shape of a secret");
    }
    return found;
  }
}
