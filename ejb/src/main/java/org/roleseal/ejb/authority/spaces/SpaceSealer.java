package org.roleseal.ejb.authority.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.roleseal.api.audit.Named;
import org.roleseal.api.protocol.SealedKey;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.ejb.authority.AuthoritySecrets;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.Previews;
import org.roleseal.ejb.authority.Publisher;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpaceKeyFilesEntity;
import org.roleseal.persistence.authority.SpacePartnerEntity;
import org.roleseal.persistence.authority.SpaceRecords;

/** Seals spaces' two keys as small files, within a change. It asks nobody for anything. */
@ApplicationScoped
public class SpaceSealer {
  private static final Logger LOG = Logger.getLogger(SpaceSealer.class.getName());

  @Inject private Pairing pairing;
  @Inject private Keyring keyring;
  @Inject private Publisher publisher;
  @Inject private SpaceRecords records;
  @Inject private InstantSource clock;

  /** Today's board, with the views at hand. */
  Boards boards(PartnerKeys partners) {
    return new Boards(publisher.board(clock.instant()), partners.views());
  }

  /** Whether sealing by these boards would change nothing, and still leave a partner's role out. */
  static boolean mustWait(SpaceEntity space, Boards boards) {
    Space entry = entry(space, boards);
    Policy policy = boards.sealable(entry);
    return !isWhole(policy, entry, boards) && basis(boards, policy).equals(space.keysBasis());
  }

  /**
   * Leaves alone keys that are sealed as these boards would have them.
   *
   * @return what the name key is now sealed to
   */
  Policy seal(Change change, SpaceEntity space, Boards boards, PartnerKeys partners) {
    Space entry = entry(space, boards);
    Policy policy = boards.sealable(entry);
    try {
      write(change, space, boards, policy, partners);
    } catch (DamagedException | InvalidInputException e) {
      // A partner that has signed keys which are none must not hold up the readers here.
      LOG.warning(() -> "A space's name key cannot be sealed to its partners. " + e.getMessage());
      policy = only(boards, space.readers());
      write(change, space, boards, policy, PartnerKeys.NONE);
    }
    space.noteKeysSealed(basis(boards, policy), isWhole(policy, entry, boards));
    for (SpacePartnerEntity role : records.partnerRoles(space.id())) {
      boards.of(role.partner()).flatMap(view -> view.nameOf(role.role())).ifPresent(role::seeAs);
    }
    return policy;
  }

  private void write(
      Change change, SpaceEntity space, Boards boards, Policy policy, PartnerKeys partners) {
    if (basis(boards, policy).equals(space.keysBasis())) {
      return;
    }
    KemKeyRing ring = ring(space, partners);
    Author author = author();
    Sealer toReaders = Sealer.of(pairing, author, boards, ring, policy, null);
    Sealer toEditors =
        Sealer.of(pairing, author, boards, ring, only(boards, space.editors()), null);
    try (Secret nameKey = keyring.encodedNameKey(space);
        Secret editorKey = keyring.encodedEditorKey(space)) {
      records.put(
          new SpaceKeyFilesEntity(
              space.id(),
              SealedKey.seal(toReaders, new Place.KeyOf(space.id(), false), nameKey, change.now()),
              SealedKey.seal(
                  toEditors, new Place.KeyOf(space.id(), true), editorKey, change.now())));
    }
    change.publishSpace(space.id());
  }

  private KemKeyRing ring(SpaceEntity space, PartnerKeys partners) {
    MasterSeed seed = keyring.requireMasterSeed(keyring.currentGeneration());
    List<Bytes> keys = new ArrayList<>(partners.kemKeys());
    keys.add(seed.releaseKey().publicKey().value());
    keys.add(seed.role(space.editors()).keyPair().publicKey().value());
    keys.add(seed.role(space.readers()).keyPair().publicKey().value());
    return new KemKeyRing(keys);
  }

  /** A key for these two headers, so that there is no standing key to steal. */
  private Author author() {
    SigningKey once = SigningKey.generate();
    AuthoritySecrets secrets = keyring.secrets();
    var certificate =
        new DeviceCertificate(
            secrets.id(), Named.SYSTEM.id(), Named.SYSTEM.name(), null, once.verifyingKey());
    return new Author(once, certificate.sign(secrets.signingKey()));
  }

  private static Space entry(SpaceEntity space, Boards boards) {
    return boards.home().space(space.id()).orElseThrow();
  }

  private static Policy only(Boards boards, RoleId role) {
    return new Policy(Map.of(boards.home().organisation(), Set.of(role)));
  }

  private static boolean isWhole(Policy policy, Space entry, Boards boards) {
    return policy.equals(entry.policy(boards.home().organisation()));
  }

  private static String basis(Boards boards, Policy policy) {
    List<String> roles = new ArrayList<>();
    policy.roles().forEach((id, named) -> named.forEach(role -> roles.add(id + "/" + role)));
    Board.Heading heading = boards.home().heading();
    return Previews.digest(
        List.of(heading.generation()), Stream.ofNullable(heading.recovery()).toList(), roles);
  }
}
