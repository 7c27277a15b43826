package org.roleseal.ejb.gateway;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.GenerationKey;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.postquantum.ReleaseKey;
import org.roleseal.crypto.scheme.AudienceKey;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.crypto.scheme.JointKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.seam.message.Publication;

/**
 * An authority that signs boards and certifies writers: head over surgeon over nurse, and porter.
 */
public final class TestOrganisation {
  public static final RoleId HEAD = new RoleId(1);
  public static final RoleId SURGEON = new RoleId(2);
  public static final RoleId NURSE = new RoleId(3);
  public static final RoleId PORTER = new RoleId(4);
  private static final Pairing PAIRING = Pairings.best();
  private static final String RECIPIENT = X25519Identity.generate().recipient().toString();

  public final SigningKey key = SigningKey.generate();
  public final GenerationSecret eta = new GenerationSecret(PAIRING.randomScalar());
  public final OrganisationId id = OrganisationId.ofSigningKey(key.verifyingKey().value());
  public final Map<RoleId, Set<RoleId>> seniors =
      new HashMap<>(
          Map.of(HEAD, Set.of(), SURGEON, Set.of(HEAD), NURSE, Set.of(SURGEON), PORTER, Set.of()));
  public final Set<RoleId> retired = new HashSet<>();
  public long epoch = 7;
  public long generation = 1;
  public boolean gatewayHasReleaseKeys = true;
  public boolean hasRecoveryKey;

  private final String name;
  private final Map<Long, MasterSeed> seeds = new HashMap<>();
  private final Map<OrganisationId, Publication.PartnerState> agreements = new HashMap<>();

  /** What an agreement allows. */
  public enum Flow {
    SENDING,
    RECEIVING
  }

  public TestOrganisation(String name) {
    this.name = name;
  }

  public MasterSeed seed(long ofGeneration) {
    return seeds.computeIfAbsent(ofGeneration, _ -> MasterSeed.generate());
  }

  public Board board() {
    Bytes yOverV = PAIRING.gt().encode();
    String recovery = hasRecoveryKey ? RECIPIENT : null;
    Bytes releaseKey = seed(generation).releaseKey().publicKey().hash();
    return new Board(
        id,
        new Board.Heading(name, null, epoch, generation, yOverV, h(), recovery, releaseKey),
        seniors.keySet().stream().map(this::entry).toList(),
        List.of());
  }

  public KemPublicKey kemKey(RoleId role) {
    return seed(generation).role(role).keyPair().publicKey();
  }

  private Board.Role entry(RoleId role) {
    Bytes point = PAIRING.g1().encode();
    return new Board.Role(
        role,
        "r" + role.value(),
        retired.contains(role),
        seniors.get(role),
        point,
        point,
        kemKey(role).hash(),
        seniors.get(role).stream()
            .collect(Collectors.toMap(s -> s, s -> seed(generation).token(s, role))));
  }

  public Publication publication(Publication.ReleaseKeys releaseKeys) {
    return new Publication(
        introduction(),
        board().sign(key),
        LongStream.rangeClosed(1, generation).mapToObj(this::generationKey).toList(),
        null,
        List.copyOf(agreements.values()),
        releaseKeys);
  }

  public Epoch epoch() {
    Map<Long, ReleaseKey> releaseKeys = new HashMap<>();
    if (gatewayHasReleaseKeys) {
      LongStream.rangeClosed(1, generation).forEach(g -> releaseKeys.put(g, seed(g).releaseKey()));
    }
    return new Epoch(PAIRING, publication(null), releaseKeys, InstantSource.system());
  }

  public Bytes h() {
    return eta.h(PAIRING).encode();
  }

  public Bytes generationKey(long number) {
    return new GenerationKey(number, h()).sign(key);
  }

  public Bytes introduction() {
    return new Introduction(id, name, "https://gateway.example", RECIPIENT).sign(key);
  }

  public Partner agree(TestOrganisation other, Flow flow) {
    return agree(other, flow, null, null);
  }

  /** Only the surgeon's role is exposed. With null for the senders, everyone may send. */
  public Partner agree(TestOrganisation other, Flow flow, Instant until, RoleId senders) {
    var state =
        new Publication.PartnerState(
            other.introduction(),
            until,
            flow == Flow.SENDING,
            senders == null ? null : List.of(senders.toString()),
            flow == Flow.RECEIVING,
            board().viewFor(other.id, Set.of(SURGEON)).sign(key));
    agreements.put(other.id, state);
    return Partner.of(state, id);
  }

  /** A file of this origin, by one of its users. */
  public Sealing writtenBy(String userId, String deviceId) {
    return new Sealing(userId, deviceId);
  }

  /** Gathers a policy, and seals to it. */
  public final class Sealing {
    private final List<AudienceKey> audiences = new ArrayList<>();
    private final Map<OrganisationId, Map<RoleId, KemPublicKey>> kemKeys = new HashMap<>();
    private final Author author;
    private boolean inFormat1;
    private Instant expires;
    private Instant written = Instant.now();

    private Sealing(String userId, String deviceId) {
      SigningKey device = SigningKey.generate();
      author =
          new Author(
              device,
              new DeviceCertificate(id, userId, userId, deviceId, device.verifyingKey()).sign(key));
    }

    public Sealing to(TestOrganisation organisation, RoleId role) {
      kemKeys.put(organisation.id, Map.of(role, organisation.kemKey(role)));
      audiences.add(AudienceKey.of(PAIRING, organisation.board(), Set.of(role)));
      return this;
    }

    /** With a part that is made under a key which that organisation never had. */
    public Sealing forgedTo(TestOrganisation organisation, RoleId role) {
      kemKeys.put(organisation.id, Map.of(role, organisation.kemKey(role)));
      AudienceKey real = AudienceKey.of(PAIRING, organisation.board(), Set.of(role));
      audiences.add(
          new AudienceKey(
              real.organisation(),
              real.roles(),
              real.epoch(),
              real.generation(),
              PAIRING.g1(),
              real.base(),
              real.ar()));
      return this;
    }

    public Sealing expiring(Instant time) {
      expires = time;
      return this;
    }

    public Sealing dated(Instant time) {
      written = time;
      return this;
    }

    /** As release 1 laid it out. Its wrapped key, which no server looks at, is random. */
    public Sealing inFormat1() {
      inFormat1 = true;
      return this;
    }

    public Bytes stanza() {
      return seal(FileKey.random()).body();
    }

    public Bytes header() {
      FileKey fileKey = FileKey.random();
      return Author.header(seal(fileKey), fileKey, board()).encode();
    }

    private Stanza seal(FileKey fileKey) {
      Encapsulation fresh = new JointKey(id, PAIRING.gt(), audiences).encapsulate(PAIRING);
      var keys = new PolicyKeys(seed(generation).releaseKey().publicKey(), kemKeys);
      return inFormat1 ? format1(fresh) : author.seal(fresh, keys, fileKey, written, expires, null);
    }

    private Stanza format1(Encapsulation fresh) {
      Encoder out = new Encoder().number(1);
      fresh.capsule().write(out);
      out.time(written).optional(expires, Encoder::time);
      out.fixed(Bytes.random(FileKey.WRAPPED_LENGTH)).flag(false).bytes(author.certificate());
      Bytes contents = out.finish();
      Bytes capsuleId = Label.CAPSULE_ID.hash(contents);
      Bytes proof = fresh.prove(capsuleId).encode();
      Bytes signature = author.key().sign(Label.STANZA, capsuleId, proof);
      Bytes body = new Encoder().fixed(contents).fixed(proof).fixed(signature).finish();
      return new Stanza(RoleStanza.TYPE, List.of(), body);
    }
  }
}
