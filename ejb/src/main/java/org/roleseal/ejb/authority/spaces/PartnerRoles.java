package org.roleseal.ejb.authority.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Predicate;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.Change;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpacePartnerEntity;
import org.roleseal.persistence.authority.SpaceRecords;

/** The partners' roles that read spaces. Taking one off asks no partner, and touches no file. */
@ApplicationScoped
public class PartnerRoles {
  @Inject private SpaceRecords records;
  @Inject private AgreementRecords agreements;

  void add(Change change, SpaceEntity space, AgreementEntity agreement, RoleId role, String name) {
    boolean known =
        records.partnerRoles(space.id()).stream()
            .anyMatch(one -> one.restsOn(agreement) && one.role().equals(role));
    if (!known) {
      var added = new SpacePartnerEntity(space.id(), agreement, role, name);
      records.add(added);
      note(change, AuditKind.SPACE_SHARED, added);
    }
  }

  /** Returns whether any was taken off. */
  public boolean drop(Change change, String spaceId, Predicate<SpacePartnerEntity> which) {
    List<SpacePartnerEntity> going = records.partnerRoles(spaceId).stream().filter(which).toList();
    going.forEach(role -> drop(change, role));
    return !going.isEmpty();
  }

  /** It comes before every board, so no way of ending an agreement can leave its partner in. */
  public void dropThoseWithoutAgreement(Change change) {
    for (SpacePartnerEntity role : records.partnerRoles()) {
      AgreementEntity agreement = agreementOf(role);
      if (!role.restsOn(agreement) || !agreement.sending(change.now())) {
        drop(change, role).detail("the agreement has ended");
      }
    }
  }

  /** As {@code ORG/ROLE}. */
  public String nameOf(SpacePartnerEntity role) {
    return agreementOf(role).name() + "/" + role.roleName();
  }

  private Event drop(Change change, SpacePartnerEntity role) {
    records.remove(role);
    return note(change, AuditKind.SPACE_UNSHARED, role);
  }

  private Event note(Change change, AuditKind kind, SpacePartnerEntity role) {
    SpaceEntity space = records.get(role.spaceId());
    space.markKeysDue();
    change.publishBoard();
    return change
        .record(kind, space)
        .subject(role.role().toString(), nameOf(role))
        .partner(role.partner(), agreementOf(role).name());
  }

  private AgreementEntity agreementOf(SpacePartnerEntity role) {
    return agreements.with(role.partner()).orElseThrow();
  }
}
