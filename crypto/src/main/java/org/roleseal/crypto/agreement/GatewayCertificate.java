package org.roleseal.crypto.agreement;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;
import org.roleseal.crypto.signing.VerifyingKey;

/** An authority's signed statement that a key is its gateway's, until the next generation. */
public record GatewayCertificate(OrganisationId organisation, VerifyingKey key, long generation) {
  public static GatewayCertificate verify(Bytes signed) {
    Statement statement = Statement.open(Label.GATEWAY_CERTIFICATE, signed);
    return statement.read(
        in -> new GatewayCertificate(statement.signer(), VerifyingKey.read(in), in.number()));
  }

  public Bytes sign(SigningKey authority) {
    return Statement.sign(
        authority, Label.GATEWAY_CERTIFICATE, new Encoder().fixed(key.value()).number(generation));
  }
}
