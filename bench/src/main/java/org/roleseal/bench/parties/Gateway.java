package org.roleseal.bench.parties;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.agreement.RequestSignature;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.BlindedKey;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.PartialKey;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.scheme.ReaderKeys;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.RoleStanza;

/** A gateway with its board, which reaches its authority directly, as in the zone {@code all}. */
final class Gateway {
  private static final String TRANSLATIONS = "/federation/translations";

  private final Pairing pairing;
  private final Authority authority;
  private final Runnable newTurn;
  private final Board board;
  private final G1 h;
  private final Bytes generationKey;
  private final SigningKey key = SigningKey.generate();
  private final Bytes certificate;
  private final Map<String, RoleId> memberships = new HashMap<>();
  private final Map<OrganisationId, Gateway> origins = new HashMap<>();
  private final SealedRows rows = new SealedRows();

  /** The last argument runs whenever the work passes from one party to another. */
  Gateway(Pairing pairing, Authority authority, List<Board.Partner> partners, Runnable newTurn) {
    this.newTurn = newTurn;
    this.pairing = pairing;
    this.authority = authority;
    board = authority.board(partners);
    h = pairing.cachedG1(board.h());
    generationKey = authority.generationKey();

    certificate = authority.certify(key.verifyingKey());
  }

  Board board() {
    return board;
  }

  String admit(RoleId role, Pub pub) {
    String membership = Ids.random();
    memberships.put(membership, role);
    rows.put(membership, pub.encode());
    return membership;
  }

  void receiveFrom(Gateway origin) {
    origins.put(origin.board.organisation(), origin);
  }

  /** As {@code OpenBean}, and then {@code DecBean} or {@code MultiDecBean}. */
  OpenResponse.Partial open(Bytes body, OpenRequest.OfferedKey offered) {
    newTurn.run();
    RoleStanza stanza = RoleStanza.verify(body);
    Capsule.Part part = stanza.capsule().part(board.organisation()).orElseThrow();
    ProvenPart proven = stanza.prove(pairing, part, h);
    RoleId role = requireNonNull(memberships.get(offered.membershipId()));
    if (!board.hierarchy().audience(part.roles()).contains(role)) {
      throw new IllegalStateException("The reader is not in the audience.");
    }
    var keys =
        new ReaderKeys(
            new BlindedKey(pairing.decodeG2(offered.blindedKey())),
            Pub.decode(pairing, rows.open(offered.membershipId())));
    Gateway origin = origins.get(stanza.capsule().origin());
    if (origin == null) {
      return transform(proven, role, stanza.capsule().c1(), keys);
    }
    Bytes c1 = askToTranslate(origin, new TranslationRequest(body, generationKey, "a.reader"));
    newTurn.run();
    LiftedKeys lifted = authority.lift(LiftedKeys.of(keys));
    newTurn.run();
    return transform(proven, role, c1, lifted.decode(pairing));
  }

  /** As {@code DecBean.transform}. */
  private OpenResponse.Partial transform(
      ProvenPart proven, RoleId role, Bytes c1, ReaderKeys keys) {
    Set<RoleId> ax = board.hierarchy().audience(List.of(role));
    PartialKey partial =
        proven.part().components().transform(pairing, proven, pairing.decodeGt(c1), ax, keys);
    return new OpenResponse.Partial(
        partial.c1().encode(), partial.p().encode(), partial.q().encode(), false);
  }

  /** As {@code PartnerHttp}. */
  private Bytes askToTranslate(Gateway origin, TranslationRequest request) {

    if (!GatewayCertificate.verify(certificate).key().equals(key.verifyingKey())) {
      throw new IllegalStateException("The gateway's key is not certified.");
    }
    Bytes body = new Encoder().bytes(request.stanza()).bytes(request.generationKey()).finish();
    Bytes signature =
        RequestSignature.sign(key, certificate, origin.addressed(body), Instant.now());
    return origin.translate(signature, body, request);
  }

  /** As {@code PartnerCheckBean} and {@code OriginBean.translate}. */
  private Bytes translate(Bytes signature, Bytes body, TranslationRequest request) {
    newTurn.run();
    OrganisationId partner =
        RequestSignature.verify(signature, addressed(body)).sender().organisation();

    if (RoleStanza.verify(request.stanza()).capsule().policy().rolesIn(partner).isEmpty()) {
      throw new IllegalStateException("The file is not sealed to the partner.");
    }
    newTurn.run();
    return authority.translate(partner, request);
  }

  private RequestSignature.Request addressed(Bytes body) {
    return new RequestSignature.Request(board.organisation(), "POST", TRANSLATIONS, body);
  }
}
