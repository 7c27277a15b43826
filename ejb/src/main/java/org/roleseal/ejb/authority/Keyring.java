package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Scalar;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.scheme.AgreementSecret;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.crypto.scheme.MembershipKeys;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.scheme.ReKey;
import org.roleseal.crypto.scheme.RoleSecret;
import org.roleseal.crypto.scheme.UserSecret;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.GenerationEntity;
import org.roleseal.persistence.authority.MembershipEntity;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.SpaceEntity;

/** Seals the authority's secrets for its database and opens them, each in a place of its own. */
@ApplicationScoped
public class Keyring {
  @Inject private Pairing pairing;
  @Inject private SealingKey key;
  @Inject private OrganisationRecords organisation;

  private volatile @Nullable AuthoritySecrets secrets;

  public AuthoritySecrets secrets() {
    AuthoritySecrets known = secrets;
    if (known == null) {
      known =
          AuthoritySecrets.decode(
              pairing, key.open(SealedColumn.MASTER.place(), organisation.get().sealedSecrets()));
      secrets = known;
    }
    return known;
  }

  Bytes seal(AuthoritySecrets fresh) {
    return key.seal(SealedColumn.MASTER.place(), fresh.encode());
  }

  GenerationEntity seal(long id, GenerationSecret generation, MasterSeed seed) {
    return new GenerationEntity(
        id,
        key.seal(SealedColumn.ETA.place(id), generation.eta().encode()),
        key.seal(SealedColumn.MASTER_SEED.place(id), seed.encode()),
        generation.h(pairing).encode());
  }

  public GenerationSecret eta(GenerationEntity generation) {
    return new GenerationSecret(
        scalar(SealedColumn.ETA.place(generation.id()), generation.sealedEta()));
  }

  public GenerationEntity currentGeneration() {
    return organisation.generation(organisation.get().generation()).orElseThrow();
  }

  /** Empty if release 1 began the generation. */
  public Optional<MasterSeed> masterSeed(GenerationEntity generation) {
    return Optional.ofNullable(generation.sealedMasterSeed())
        .map(
            kept ->
                MasterSeed.decode(key.open(SealedColumn.MASTER_SEED.place(generation.id()), kept)));
  }

  /** The seed of the present generation, which has none only while an {@link Upgrade} is due. */
  public MasterSeed requireMasterSeed(GenerationEntity current) {
    return masterSeed(current).orElseThrow(Upgrade::unfinished);
  }

  public Bytes seal(RoleId role, RoleSecret secret) {
    return key.seal(SealedColumn.ROLE_SECRET.place(role.value()), secret.value().encode());
  }

  public RoleSecret roleSecret(RoleEntity role) {
    return new RoleSecret(
        scalar(SealedColumn.ROLE_SECRET.place(role.id().value()), role.sealedSecret()));
  }

  public Bytes seal(String deviceId, UserSecret secret) {
    return key.seal(SealedColumn.USER_SECRET.place(deviceId), secret.encode());
  }

  public UserSecret userSecret(DeviceEntity device) {
    return UserSecret.decode(
        pairing, key.open(SealedColumn.USER_SECRET.place(device.id()), device.sealedUserSecret()));
  }

  public MembershipEntity seal(DeviceEntity device, RoleId role, MembershipKeys keys) {
    String id = Ids.random();
    return new MembershipEntity(
        id,
        device,
        role,
        key.seal(SealedColumn.ROLE_KEY.place(id), keys.roleKey().encode()),
        key.seal(SealedColumn.PUB.place(id), keys.pub().encode()));
  }

  public Secret encodedRoleKey(MembershipEntity membership) {
    return key.open(SealedColumn.ROLE_KEY.place(membership.id()), membership.sealedRoleKey());
  }

  Secret encodedPub(MembershipEntity membership) {
    return key.open(SealedColumn.PUB.place(membership.id()), membership.sealedPub());
  }

  void replacePub(MembershipEntity membership, UnaryOperator<Pub> change) {
    Pub changed = change.apply(Pub.decode(pairing, encodedPub(membership)));
    membership.keepPub(key.seal(SealedColumn.PUB.place(membership.id()), changed.encode()));
  }

  public Bytes seal(AgreementEntity agreement, AgreementSecret secret) {
    return key.seal(SealedColumn.SIGMA.place(agreement.partner()), secret.sigma().encode());
  }

  public Optional<AgreementSecret> sigma(AgreementEntity agreement) {
    return Optional.ofNullable(agreement.sealedSigma())
        .map(
            kept ->
                new AgreementSecret(scalar(SealedColumn.SIGMA.place(agreement.partner()), kept)));
  }

  public Bytes seal(AgreementEntity agreement, ReKey reKey) {
    return key.seal(SealedColumn.RE_KEY.place(agreement.partner()), reKey.encode());
  }

  public Optional<ReKey> reKey(AgreementEntity agreement) {
    return Optional.ofNullable(agreement.sealedReKey())
        .map(
            kept ->
                ReKey.decode(
                    pairing, key.open(SealedColumn.RE_KEY.place(agreement.partner()), kept)));
  }

  /** Picks the two keys of a new space. */
  public SpaceEntity.Keys newSpaceKeys(String spaceId) {
    NameKey nameKey = NameKey.generate();
    SigningKey editorKey = SigningKey.generate();
    return new SpaceEntity.Keys(
        nameKey.hash(),
        editorKey.verifyingKey().value(),
        key.seal(SealedColumn.NAME_KEY.place(spaceId), nameKey.encode()),
        key.seal(SealedColumn.EDITOR_KEY.place(spaceId), editorKey.encode()));
  }

  public Secret encodedNameKey(SpaceEntity space) {
    return key.open(SealedColumn.NAME_KEY.place(space.id()), space.keys().sealedNameKey());
  }

  public Secret encodedEditorKey(SpaceEntity space) {
    return key.open(SealedColumn.EDITOR_KEY.place(space.id()), space.keys().sealedEditorKey());
  }

  private Scalar scalar(String place, Bytes sealed) {
    try (Secret encoded = key.open(place, sealed)) {
      return pairing.decodeScalar(encoded);
    }
  }
}
