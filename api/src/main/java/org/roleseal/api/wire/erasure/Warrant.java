package org.roleseal.api.wire.erasure;

import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.wire.erasure.Erasure.ErasedItem;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/**
 * An authority's word that an administrator, or a manager of their spaces, wants exactly some
 * entries and reasons erased. Without it a gateway could have any entry signed away, and any reason
 * blanked.
 */
public record Warrant(Bytes signed, List<ErasedItem> reasons) {
  public static Warrant issue(
      SigningKey authority, List<ErasedEntry> entries, List<ErasedItem> reasons) {
    Encoder body = new Encoder().bytes(digest(entries, reasons));
    return new Warrant(Statement.sign(authority, Label.ERASURE_WARRANT, body), reasons);
  }

  /** Throws {@link DamagedException} unless that organisation issued it for these entries. */
  public void verify(OrganisationId organisation, List<ErasedEntry> entries) {
    if (!Statement.open(Label.ERASURE_WARRANT, signed)
        .from(organisation)
        .read(Decoder::bytes)
        .equals(digest(entries, reasons))) {
      throw new DamagedException("The warrant is for other entries: preview the erasure again.");
    }
  }

  private static Bytes digest(List<ErasedEntry> entries, List<ErasedItem> reasons) {
    List<String> sorted =
        Stream.concat(
                entries.stream().map(one -> one.spaceId() + "/" + one.id() + "/" + one.folder()),
                reasons.stream().map(one -> one.kind().name() + "/" + one.id()))
            .sorted()
            .distinct()
            .toList();
    return Label.ERASED_ENTRIES.hash(new Encoder().list(sorted, Encoder::text).finish());
  }
}
