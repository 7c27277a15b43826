package org.roleseal.bench.parties;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.api.protocol.GatewayHalf;
import org.roleseal.api.protocol.GenerationKeys;
import org.roleseal.api.protocol.ShareSource;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.RequestSignature;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.ReleaseKey;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.scheme.ReaderKeys;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.RoleStanza;

/** A gateway with its board, which reaches its authority directly, as in the zone {@code all}. */
final class Gateway {
  private record Membership(RoleId role, Bytes deviceKey, Bytes seed) {}

  private static final String TRANSLATIONS = "/federation/translations";

  private final Pairing pairing;
  private final Authority authority;
  private final Runnable newTurn;
  private final Board board;
  private final GenerationKeys generations;
  private final SigningKey key = SigningKey.generate();
  private final Bytes certificate;
  private final ReleaseKey releaseKey;
  private final Map<String, Membership> memberships = new HashMap<>();
  private final Map<OrganisationId, Gateway> origins = new HashMap<>();
  private final SealedRows rows = new SealedRows();

  /** The last argument runs whenever the work passes from one party to another. */
  Gateway(Pairing pairing, Authority authority, List<Board.Partner> partners, Runnable newTurn) {
    this.newTurn = newTurn;
    this.pairing = pairing;
    this.authority = authority;
    board = authority.board(partners);
    generations = new GenerationKeys(pairing, authority.id(), List.of(authority.generationKey()));
    certificate = authority.certify(key.verifyingKey());
    KemKeyPair transport = KemKeyPair.generate();
    releaseKey =
        ReleaseKey.open(transport, board.generation(), authority.releaseKey(transport.publicKey()))
            .orElseThrow();
  }

  Board board() {
    return board;
  }

  String admit(RoleId role, Pub pub, KemPublicKey deviceKey, Bytes seed) {
    String membership = Ids.random();
    memberships.put(membership, new Membership(role, deviceKey.value(), seed));
    rows.put(membership, pub.encode());
    return membership;
  }

  void receiveFrom(Gateway origin) {
    origins.put(origin.board.organisation(), origin);
  }

  OpenResponse.Partial open(Bytes body, OpenRequest.OfferedKey offered) {
    newTurn.run();
    RoleStanza stanza = RoleStanza.verify(body);
    Capsule.Part part = stanza.capsule().part(board.organisation()).orElseThrow();
    ProvenPart proven = generations.prove(pairing, stanza, part).orElseThrow();
    Membership held = requireNonNull(memberships.get(offered.membershipId()));
    RoleId role = held.role();
    if (!board.hierarchy().audience(part.roles()).contains(role)) {
      throw new IllegalStateException("The reader is not in the audience.");
    }
    Pub pub = Pub.decode(pairing, rows.open(offered.membershipId()));
    var half =
        new GatewayHalf(
            pairing,
            proven,
            ReaderKeys.decode(pairing, offered.blindedKey(), pub),
            () -> GatewayHalf.Usable.of(part.components(), board.hierarchy(), role));
    var shares = new ShareSource(board, role, part.roles(), held.seed());
    Gateway origin = origins.get(stanza.capsule().origin());
    if (origin == null) {
      return half.dec(false).withShares(shares.shares(Map.of(), release(stanza, held.deviceKey())));
    }
    var request =
        new TranslationRequest(body, generations.signedFor(proven), "a.reader", held.deviceKey());
    Translation translation = askToTranslate(origin, request);
    return half.multiDec(translation, this::askToLift)
        .withShares(shares.shares(Map.of(), requireNonNull(translation.released())));
  }

  private Bytes release(RoleStanza stanza, Bytes deviceKey) {
    return stanza.locks().orElseThrow().release(releaseKey, new KemPublicKey(deviceKey));
  }

  private LiftedKeys askToLift(LiftedKeys keys) {
    newTurn.run();
    LiftedKeys lifted = authority.lift(keys);
    newTurn.run();
    return lifted;
  }

  private Translation askToTranslate(Gateway origin, TranslationRequest request) {
    Bytes body =
        new Encoder()
            .bytes(request.stanza())
            .bytes(request.generationKey())
            .bytes(requireNonNull(request.deviceKey()))
            .finish();
    Bytes signature =
        RequestSignature.signIfCertified(key, certificate, origin.addressed(body), Instant.now())
            .orElseThrow();
    return origin.translate(signature, body, request);
  }

  private Translation translate(Bytes signature, Bytes body, TranslationRequest request) {
    newTurn.run();
    OrganisationId partner =
        RequestSignature.verify(signature, addressed(body)).sender().organisation();
    RoleStanza stanza = RoleStanza.verify(request.stanza());
    if (stanza.capsule().policy().rolesIn(partner).isEmpty()) {
      throw new IllegalStateException("The file is not sealed to the partner.");
    }
    Bytes released = release(stanza, requireNonNull(request.deviceKey()));
    newTurn.run();
    return new Translation(authority.translate(partner, request), false, released);
  }

  private RequestSignature.Request addressed(Bytes body) {
    return new RequestSignature.Request(board.organisation(), "POST", TRANSLATIONS, body);
  }
}
