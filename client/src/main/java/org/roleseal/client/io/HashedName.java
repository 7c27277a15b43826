package org.roleseal.client.io;

import java.util.Arrays;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;

/** Makes a short name, safe as a file's, that stands for any words and does not show them. */
public final class HashedName {
  private HashedName() {}

  public static String of(String... words) {
    return Ids.ofHash(
        Label.TRANSFER_NAME.hash(Arrays.stream(words).map(Bytes::utf8).toArray(Bytes[]::new)));
  }
}
