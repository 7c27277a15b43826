package org.roleseal.ejb.authority.restore;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.audit.ReleaseOne;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.audit.Revocations;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.ChangeWriter;
import org.roleseal.ejb.authority.Order;
import org.roleseal.ejb.authority.absence.UserJoins;
import org.roleseal.ejb.authority.agreement.Agreements;
import org.roleseal.ejb.authority.device.SignOuts;
import org.roleseal.ejb.authority.emergency.Emergencies;
import org.roleseal.ejb.authority.groups.GroupGrants;
import org.roleseal.ejb.authority.hierarchy.HierarchyEditor;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.ejb.authority.membership.URevokeBean;
import org.roleseal.ejb.authority.spaces.PartnerRoles;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.persistence.order.OrderEntity;

/** Applies again the revocations that a restore has lost. What is gone already is passed over. */
@ApplicationScoped
public class Reapplication implements Order {
  private static final int BETWEEN_SETTLINGS = 200;

  @Inject private ChangeWriter writer;
  @Inject private AuthorityChain chain;
  @Inject private UserRecords users;
  @Inject private RoleRecords roles;
  @Inject private ManagerRecords managers;
  @Inject private GroupRecords groups;
  @Inject private Grants grants;
  @Inject private GroupGrants groupGrants;
  @Inject private AgreementRecords agreementRecords;
  @Inject private Agreements agreements;
  @Inject private HierarchyEditor editor;
  @Inject private URevokeBean revocation;
  @Inject private SignOuts signOuts;
  @Inject private UserJoins joins;
  @Inject private PartnerRoles partnerRoles;
  @Inject private Emergencies emergencies;

  @Override
  public String kind() {
    return OrderEntity.REAPPLY;
  }

  @Override
  public String carryOut(Change change, String json) {
    apply(change, Json.read(json.getBytes(StandardCharsets.UTF_8), Revocations.class));
    return "The revocations are applied again.";
  }

  public void apply(Change change, Revocations revocations) {
    int count = 0;
    for (Revocation lost :
        revocations.laterThan(chain.prunedThrough()).missingFrom(chain::revocationsSince)) {
      change.record(AuditKind.REAPPLIED).again(lost);
      apply(change, lost);
      if (++count % BETWEEN_SETTLINGS == 0) {
        writer.settle(change);
      }
    }
  }

  private void apply(Change change, Revocation lost) {
    AuditKind kind = lost.kind();
    AuditEvent event = lost.event();
    List<RoleEntity> named =
        event.roles().stream()
            .flatMap(role -> roles.find(RoleId.parse(role.id())).stream())
            .toList();
    if (named.size() < event.roles().size()) {
      return;
    }
    switch (kind) {
      case ROLE_REVOKED ->
          subject(event)
              .ifPresent(who -> revocation.revokeGrant(change, who, named.getFirst().id()));
      case DIRECT_GRANT_REVOKED ->
          subject(event).ifPresent(who -> revokeDirectGrant(change, who, named.getFirst()));
      case GRANT_SHORTENED ->
          subject(event)
              .ifPresent(
                  who ->
                      grants.shorten(change, who, named.getFirst(), lost.newEnd().orElseThrow()));
      case USER_REVOKED -> revokeUser(change, requireNonNull(event.subject()));
      case USER_JOINED ->
          joins.again(change, requireNonNull(event.detail()), requireNonNull(event.subject()));
      case DEVICE_REVOKED ->
          subject(event)
              .ifPresent(who -> revokeDevice(change, who, requireNonNull(event.device())));
      case SIGN_OUT -> signOuts.again(change, requireNonNull(event.subject()), event.device());
      case MANAGER_REMOVED -> {
        managers.remove(requireNonNull(event.subject()).id(), named.getFirst().id());
        change.publishManagersOf(named.getFirst());
      }
      case GROUP_UNMAPPED -> unmap(change, event, named.getFirst().id());
      case EMERGENCY_DISALLOWED ->
          emergencies.disallow(change, named.getFirst().id(), named.getLast().id());
      case EMERGENCY_ENDED ->
          emergencies.end(change, requireNonNull(event.subject()).id(), named.getFirst().id());
      case ROLE_UNLINKED -> unlink(change, named.getFirst(), named.getLast());
      case ROLE_RETIRED -> retire(change, named.getFirst());
      case SPACE_UNSHARED -> unshare(change, named.getFirst(), event);
      case AGREEMENT_ENDED -> end(change, requireNonNull(event.partner()));
      default -> throw Refusal.invalid("The authority cannot apply a " + kind.word() + " again.");
    }
  }

  private Optional<Holdings> subject(AuditEvent event) {
    return users.holdings(requireNonNull(event.subject()).id());
  }

  /** Even one who came after the backup, as they could otherwise enrol again. */
  private void revokeUser(Change change, Named user) {
    revocation.revokeUser(
        change,
        users
            .holdings(user.id())
            .orElseGet(() -> users.add(new UserEntity(user.id(), user.name()))));
  }

  private void revokeDevice(Change change, Holdings holdings, Named named) {
    holdings
        .device(named.id())
        .filter(device -> !device.isRevoked())
        .ifPresent(device -> revocation.revokeDevice(change, holdings, device));
  }

  private void revokeDirectGrant(Change change, Holdings holdings, RoleEntity role) {
    if (holdings.grant(role.id()).filter(grant -> grant.isDirect(change.now())).isPresent()) {
      grants.revoke(change, holdings, role);
    }
  }

  private void unmap(Change change, AuditEvent event, RoleId role) {
    Named group = event.subject();
    groups.remove(
        mapping ->
            mapping.role().equals(role)
                && (group == null
                    ? mapping.path().equals(ReleaseOne.pathOfGroup(event))
                    : mapping.groupId().equals(group.id())));
    groupGrants.reconcile(change, users.holdings(groups.holdersFromGroups(role)));
  }

  private void unlink(Change change, RoleEntity senior, RoleEntity junior) {
    if (!senior.isOfSpace()) {
      editor.relink(change, senior, List.of(), List.of(junior.id()));
    }
  }

  private void unshare(Change change, RoleEntity readers, AuditEvent event) {
    String spaceId = readers.spaceId();
    if (spaceId != null) {
      OrganisationId partner = OrganisationId.parse(requireNonNull(event.partner()).id());
      String role = requireNonNull(event.subject()).id();
      partnerRoles.drop(
          change,
          spaceId,
          one -> one.partner().equals(partner) && one.role().toString().equals(role));
    }
  }

  private void retire(Change change, RoleEntity role) {
    if (!role.isOfSpace()) {
      editor.apply(
          change,
          List.of(new HierarchyChange.Edit(HierarchyChange.Action.RETIRE, role.name(), null)));
    }
  }

  private void end(Change change, Named partner) {
    agreementRecords
        .with(OrganisationId.parse(partner.id()))
        .filter(agreement -> agreement.state() != AgreementEntity.State.ENDED)
        .ifPresent(agreement -> agreements.end(change, agreement));
  }
}
