package org.roleseal.crypto.stanza;

import java.time.Instant;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/**
 * An authority's word that a file's owner, or an administrator, had it brought back from the bin.
 * It is what lets a reader take a file that is older than one they have seen under its name.
 */
public record Restoration(String ownerId, String fileId, Instant time) {
  public static Restoration verify(Bytes signed, OrganisationId origin) {
    return Statement.open(Label.RESTORATION, signed)
        .from(origin)
        .read(in -> new Restoration(in.text(), in.text(), in.time()));
  }

  public Bytes sign(SigningKey authority) {
    return Statement.sign(
        authority, Label.RESTORATION, new Encoder().text(ownerId).text(fileId).time(time));
  }

  public boolean isOf(String owner, String file) {
    return ownerId.equals(owner) && fileId.equals(file);
  }
}
