package org.roleseal.ejb.gateway;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.GenerationKey;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.scheme.AudienceKey;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.crypto.scheme.JointKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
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
  public long generation = 1;
  public boolean hasRecoveryKey;

  private final String name;
  private final Map<OrganisationId, Publication.PartnerState> agreements = new HashMap<>();

  /** What an agreement allows. */
  public enum Flow {
    SENDING,
    RECEIVING
  }

  public TestOrganisation(String name) {
    this.name = name;
  }

  public Board board() {
    Bytes point = PAIRING.g1().encode();
    List<Board.Role> roles =
        seniors.keySet().stream()
            .map(
                role ->
                    new Board.Role(
                        role,
                        "r" + role.value(),
                        retired.contains(role),
                        seniors.get(role),
                        point,
                        point))
            .toList();
    Bytes yOverV = PAIRING.gt().encode();
    String recovery = hasRecoveryKey ? RECIPIENT : null;
    return new Board(
        id, new Board.Heading(name, null, 7, generation, yOverV, h(), recovery), roles, List.of());
  }

  public Epoch epoch() {
    List<Bytes> keys = LongStream.rangeClosed(1, generation).mapToObj(this::generationKey).toList();
    return new Epoch(
        PAIRING,
        new Publication(
            introduction(), board().sign(key), keys, null, List.copyOf(agreements.values())),
        InstantSource.system());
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
    private final Author author;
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
      audiences.add(AudienceKey.of(PAIRING, organisation.board(), Set.of(role)));
      return this;
    }

    /** With a part that is made under a key which that organisation never had. */
    public Sealing forgedTo(TestOrganisation organisation, RoleId role) {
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

    public Bytes stanza() {
      return seal(FileKey.random()).body();
    }

    public Bytes header() {
      FileKey fileKey = FileKey.random();
      return Author.header(seal(fileKey), fileKey, board()).encode();
    }

    private Stanza seal(FileKey fileKey) {
      Encapsulation fresh = new JointKey(id, PAIRING.gt(), audiences).encapsulate(PAIRING);
      return author.seal(fresh, fileKey, written, expires, null);
    }
  }
}
