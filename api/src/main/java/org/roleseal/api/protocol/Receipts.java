package org.roleseal.api.protocol;

import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/** The signature on an erasure's receipt, which covers the JSON of all its other fields. */
public final class Receipts {
  private Receipts() {}

  public static ErasureReceipt sign(ErasureReceipt receipt, SigningKey authority) {
    Encoder body = new Encoder().bytes(Bytes.of(Json.write(with(receipt, Bytes.EMPTY))));
    return with(receipt, Statement.sign(authority, Label.ERASURE_RECEIPT, body));
  }

  public static void verify(ErasureReceipt receipt, OrganisationId signer) {
    Bytes json =
        Statement.open(Label.ERASURE_RECEIPT, receipt.signed()).from(signer).read(Decoder::bytes);
    if (!Json.read(json.toArray(), ErasureReceipt.class).equals(with(receipt, Bytes.EMPTY))) {
      throw new DamagedException("The receipt was changed after it was signed: ask for it again.");
    }
  }

  private static ErasureReceipt with(ErasureReceipt receipt, Bytes signature) {
    return new ErasureReceipt(
        receipt.organisation(),
        receipt.organisationId(),
        receipt.erasure(),
        receipt.fileIds(),
        receipt.issued(),
        signature);
  }
}
