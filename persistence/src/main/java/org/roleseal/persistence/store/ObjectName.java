package org.roleseal.persistence.store;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.naming.Ids;

/** An object's place, which is the same in a folder and under a bucket's prefix. */
record ObjectName(String objectId, Piece piece) {
  private static final Pattern FORM =
      Pattern.compile("([0-9a-f]{2})/(\\1[0-9a-f]{30})\\.(header|payload)");

  ObjectName {
    objectId = Ids.parse(objectId, "an object");
  }

  /** Empty for anything that a store did not write. */
  static Optional<ObjectName> parse(String path) {
    Matcher form = FORM.matcher(path);
    return form.matches()
        ? Optional.of(
            new ObjectName(form.group(2), Piece.valueOf(form.group(3).toUpperCase(Locale.ROOT))))
        : Optional.empty();
  }

  String path() {
    return objectId.substring(0, 2) + "/" + objectId + "." + piece.path();
  }
}
