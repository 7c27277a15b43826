package org.roleseal.ear.access;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.agreement.RequestSignature;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.ZoneRequest;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.ear.fixture.Unsealed;
import org.roleseal.ejb.seam.message.AuthorityCall;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.Zones;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.settings.KeyFile;

/** The hospital's two zones, called by other servers that have their real keys. */
final class Peers {
  private final SplitSite site = SplitSite.shared();
  private final OrganisationId hospital;
  private final SigningKey partnersKey;
  private final Bytes partnersCertificate;

  Peers() throws IOException, SQLException {
    hospital = OrganisationId.parse(site.as("admin").client().account().organisationId());
    partnersKey =
        SigningKey.decode(
            Secret.owning(new Unsealed(site.partner).values(SealedColumn.GATEWAY_KEY).get("1")));
    try (Connection authority = new Storage(site.partner.options()).connect(Side.AUTHORITY);
        Statement query = authority.createStatement();
        ResultSet row = query.executeQuery("select gateway_certificate from organisation")) {
      row.next();
      partnersCertificate = Bytes.of(row.getBytes(1));
    }
  }

  Server zoneOf(Ask ask) {
    return ask.side() == Side.AUTHORITY ? site.privateZone : site.publicZone;
  }

  Call.Answer asPartner(Ask ask) {
    return ask.send(
        Ask.signed(ask.to(zoneOf(ask)), signature(partnersKey, partnersCertificate, ask)));
  }

  /** An organisation with sound keys and no agreement. */
  Call.Answer asStranger(Ask ask) {
    SigningKey key = SigningKey.generate();
    OrganisationId id = OrganisationId.ofSigningKey(key.verifyingKey().value());
    Bytes certificate = new GatewayCertificate(id, key.verifyingKey(), 0).sign(key);
    return ask.send(Ask.signed(ask.to(zoneOf(ask)), signature(key, certificate, ask)));
  }

  /** Certificates are no secret, so this one has the partner's, and a key of its own. */
  Call.Answer asImpostor(Ask ask) {
    return ask.send(
        Ask.signed(
            ask.to(zoneOf(ask)), signature(SigningKey.generate(), partnersCertificate, ask)));
  }

  Call.Answer asOtherZone(Ask ask, Class<?> call) {
    Server sender = ask.side() == Side.AUTHORITY ? site.publicZone : site.privateZone;
    SigningKey key =
        KeyFile.read("", sender.options().folder().resolve(Zones.KEY_FILE), SigningKey::decode);
    Bytes signature = ZoneRequest.of(call.getSimpleName(), ask.body(), Instant.now()).sign(key);
    return ask.send(Ask.signed(ask.to(zoneOf(ask)), signature));
  }

  Call.Answer asPublicZone(AuthorityCall<?> call) {
    return asOtherZone(
        Ask.of("POST /seam").with(Ask.BINARY, Bytes.of(Json.write(call))), call.getClass());
  }

  private Bytes signature(SigningKey key, Bytes certificate, Ask ask) {
    var request = new RequestSignature.Request(hospital, ask.method(), ask.target(), ask.body());
    return RequestSignature.sign(key, certificate, request, Instant.now());
  }
}
