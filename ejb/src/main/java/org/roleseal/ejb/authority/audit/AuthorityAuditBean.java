package org.roleseal.ejb.authority.audit;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Checkpoints;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.ArchivePart;
import org.roleseal.api.wire.audit.ArchiveRequest;
import org.roleseal.api.wire.audit.SignedPart;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.Archiving;
import org.roleseal.ejb.audit.Listings;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.ImportRecords;
import org.roleseal.persistence.authority.SafeguardCopies;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/** Shows, archives and prunes the authority's records, and shows both sides' checkpoints. */
@Stateless
@RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AuthorityAuditBean {
  @Inject private Settings settings;
  @Inject private AuthorityChain chain;
  @Inject private UserRecords users;
  @Inject private RoleNames roleNames;
  @Inject private Notary notary;
  @Inject private Archiving archiving;
  @Inject private SafeguardCopies safeguards;
  @Inject private Keyring keyring;
  @Inject private ImportRecords imports;

  public Page<AuditRecord> list(AuditFilter filter, boolean newestFirst, @Nullable String after) {
    return Listings.page(
        chain,
        Listings.from(after, newestFirst),
        filter,
        new Listings.Meanings(
            settings.organisation(),
            name -> users.named(name).stream().map(UserEntity::id).toList(),
            name -> roleNames.find(name).id()));
  }

  /** Anyone may ask, so that no report of theirs passes for complete when it is not. */
  @RolesAllowed(Caller.SIGNED_IN)
  public TrailStart start() {
    return chain.start();
  }

  public ArchivePart archive(ArchiveRequest request) {
    return archiving.part(
        chain,
        keyring.secrets().id(),
        request,
        part -> new SignedPart(part.sign(keyring.secrets().signingKey()), null));
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public void prune(SignedPart part) {
    if (!imports.underWay().isEmpty()) {
      // It reads from the trail what was revoked since it began.
      throw Refusal.conflict("An import is under way: prune the audit trail once it has ended.");
    }
    if (safeguards.anyHoldStands()) {
      throw Archiving.onHold();
    }
    archiving.prune(chain, keyring.secrets().id(), part);
  }

  public void checkpoint() {
    notary.checkpointOwnChain();
  }

  public Page<SignedCheckpoint> checkpoints(Side side, @Nullable String after) {
    return Listings.numbered(
        chain.checkpoints(side, Listings.numberIn(after), Paging.FETCH), SignedCheckpoint::number);
  }

  public Checkpoints latestCheckpoints() {
    return new Checkpoints(
        chain.latestCheckpoint(Side.AUTHORITY).orElse(null),
        chain.latestCheckpoint(Side.GATEWAY).orElse(null));
  }
}
