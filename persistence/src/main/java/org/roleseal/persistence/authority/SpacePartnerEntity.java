package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/** A partner's role that reads a space. Its name is the last one seen. */
@Entity
@Table(name = "space_partner")
public class SpacePartnerEntity {
  @Id private String id;
  private String spaceId;
  private String partnerId;
  private String agreementId;
  private long roleId;
  private String roleName;

  protected SpacePartnerEntity() {}

  public SpacePartnerEntity(
      String spaceId, AgreementEntity agreement, RoleId role, String roleName) {
    this.id = Ids.random();
    this.spaceId = spaceId;
    this.partnerId = agreement.partner().toString();
    this.agreementId = agreement.agreementId();
    this.roleId = role.value();
    this.roleName = roleName;
  }

  public String id() {
    return id;
  }

  public String spaceId() {
    return spaceId;
  }

  public OrganisationId partner() {
    return OrganisationId.parse(partnerId);
  }

  /** A later agreement with the same partner lets nobody back in. */
  public boolean restsOn(AgreementEntity agreement) {
    return agreement.partner().equals(partner()) && agreement.agreementId().equals(agreementId);
  }

  public RoleId role() {
    return new RoleId(roleId);
  }

  public String roleName() {
    return roleName;
  }

  public void seeAs(String name) {
    roleName = name;
  }
}
