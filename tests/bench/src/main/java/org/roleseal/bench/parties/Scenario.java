package org.roleseal.bench.parties;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.G2;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.support.Memo;

/** An origin with a writer and a reader, and a partner with a reader, as work to be timed. */
public final class Scenario {
  /** The files that one reader opens in turn. */
  private static final int FILES = 4;

  private final Runnable newTurn;
  private final Authority origin;
  private final Authority partner;
  private final Gateway originGateway;
  private final Gateway partnerGateway;
  private final Boards boards;
  private final KemKeyRing ring;
  private final Device writer;
  private final Device reader;
  private final Device partnerReader;

  /** Each organisation has a chain of this many roles, and its reader holds the top one. */
  public Scenario(Pairing pairing, int roles) {
    this(pairing, roles, () -> {});
  }

  private Scenario(Pairing pairing, int roles, Runnable newTurn) {
    this.newTurn = newTurn;
    origin = new Authority(pairing, roles);
    partner = new Authority(pairing, roles);
    origin.agreeToSendTo(partner);
    originGateway =
        new Gateway(
            pairing,
            origin,
            List.of(new Board.Partner(partner.id(), "partner", true, true)),
            newTurn);
    partnerGateway = new Gateway(pairing, partner, List.of(), newTurn);
    partnerGateway.receiveFrom(originGateway);
    boards = new Boards(originGateway.board(), List.of(partnerGateway.board()));
    ring = new KemKeyRing(Stream.concat(origin.publicKeys(), partner.publicKeys()).toList());
    writer = origin.enrol(originGateway);
    reader = origin.enrol(originGateway);
    partnerReader = partner.enrol(partnerGateway);
  }

  /** Each party starts each turn with nothing cached. That empties other scenarios' caches too. */
  public static Scenario forgetful(Pairing pairing, int roles) {
    return new Scenario(pairing, roles, Memo::forgetAll);
  }

  /** Enrols more users, until each reader's role has this many beside the writer. */
  public Scenario withMembers(int members) {
    for (int member = 1; member < members; member++) {
      origin.enrol(originGateway);
      partner.enrol(partnerGateway);
    }
    return this;
  }

  /** The yardstick: a pairing of two points that are decoded already. */
  public static Supplier<Gt> onePairing(Pairing pairing) {
    G1 left = pairing.decodeG1(pairing.g1().pow(pairing.randomScalar()).encode());
    G2 right = pairing.decodeG2(pairing.g2().pow(pairing.randomScalar()).encode());
    return () -> pairing.pair(left, right);
  }

  /** From the boards to a header's bytes: Enc, or with an audience at the partner MultiEnc. */
  public Supplier<Bytes> seal(int audience, int partnerAudience) {
    Map<OrganisationId, Set<RoleId>> roles = new HashMap<>();
    roles.put(origin.id(), Set.of(origin.role(audience)));
    if (partnerAudience > 0) {
      roles.put(partner.id(), Set.of(partner.role(partnerAudience)));
    }
    Policy policy = new Policy(roles);
    return () -> {
      newTurn.run();
      return writer.seal(boards, ring, policy);
    };
  }

  /** From a header's bytes to its file key: Dec. */
  public Supplier<FileKey> open(int audience) {
    return opening(seal(audience, 0), reader, originGateway);
  }

  /** The gateway's part of {@link #open}: from a stanza's bytes and a TRK to a partial key. */
  public Supplier<OpenResponse.Partial> gatewayHalf(int audience) throws AgeException {
    Bytes stanza = RoleStanza.in(Header.parse(seal(audience, 0).get())).orElseThrow().body();
    OpenRequest.OfferedKey offered = reader.offer(reader.half());
    return () -> originGateway.open(stanza, offered);
  }

  /** From a header's bytes to its file key: MultiDec. */
  public Supplier<FileKey> openAtPartner(int audience, int partnerAudience) {
    return opening(seal(audience, partnerAudience), partnerReader, partnerGateway);
  }

  private Supplier<FileKey> opening(Supplier<Bytes> seal, Device reader, Gateway gateway) {
    List<Bytes> headers = Stream.generate(seal).limit(FILES).toList();
    AtomicInteger turn = new AtomicInteger();
    return () -> {
      newTurn.run();
      try {
        return reader.open(headers.get(turn.getAndIncrement() % FILES), gateway);
      } catch (AgeException e) {
        throw new UncheckedIOException(e);
      }
    };
  }
}
