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
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.Listings;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/** Shows the authority's records, and both sides' checkpoints. */
@Stateless
@RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AuthorityAuditBean {
  @Inject private Settings settings;
  @Inject private AuthorityChain chain;
  @Inject private UserRecords users;
  @Inject private RoleNames roleNames;
  @Inject private Notary notary;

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
