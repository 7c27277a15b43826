package org.roleseal.ejb.authority.hierarchy;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.protocol.AuthoritySteps;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.stanza.Locks;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.ProofCheck;
import org.roleseal.ejb.seam.message.Refreshed;
import org.roleseal.persistence.authority.GenerationEntity;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;

/**
 * Refresh: carries an old capsule into today's hierarchy and generation. The file stays as it is.
 */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
public class RefreshBean {
  @Inject private ProofCheck proofs;
  @Inject private Keyring keyring;
  @Inject private OrganisationRecords organisation;
  @Inject private RoleRecords records;
  @Inject private RoleParaGenBean roleParaGen;

  public Refreshed refresh(Bytes stanza) {
    RoleStanza verified = RoleStanza.verify(stanza);
    AuthoritySteps.OwnPart own = proofs.ownPart(verified);
    Map<RoleId, RoleEntity> roles =
        records.all().stream().collect(Collectors.toMap(RoleEntity::id, role -> role));
    Hierarchy audience = RoleRecords.hierarchyOf(roles.values()).above(own.proven().part().roles());
    GenerationEntity current = keyring.currentGeneration();
    Encoder components = new Encoder();
    roleParaGen
        .terms(roles, audience)
        .refresh(own.proven(), own.written(), keyring.eta(current))
        .write(components);
    return new Refreshed(
        current.id(),
        components.finish(),
        seniors(audience),
        verified.locks().map(locks -> shares(locks, own.proven(), current)).orElse(null));
  }

  /** A role's key changes only with the generation, so a file of this one needs none. */
  private @Nullable Map<String, Bytes> shares(
      Locks locks, ProvenPart proven, GenerationEntity current) {
    long generation = proven.part().generation();
    if (generation == current.id()) {
      return null;
    }
    MasterSeed written =
        organisation
            .generation(generation)
            .flatMap(keyring::masterSeed)
            .orElseThrow(
                () ->
                    Refusal.damaged(
                        "The file has format 2, but names a generation of keys from before that"
                            + " format."));
    return locks.refresh(proven, written, keyring.requireMasterSeed(current)).entrySet().stream()
        .collect(Collectors.toMap(share -> share.getKey().toString(), Map.Entry::getValue));
  }

  private static Map<String, List<String>> seniors(Hierarchy audience) {
    Map<String, List<String>> seniors = new HashMap<>();
    audience
        .topDown()
        .forEach(
            role ->
                seniors.put(
                    role.toString(),
                    audience.directSeniors(role).stream().map(RoleId::toString).toList()));
    return seniors;
  }
}
