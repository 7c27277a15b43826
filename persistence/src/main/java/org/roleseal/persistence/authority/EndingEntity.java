package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.roleseal.crypto.Bytes;

/** The signed message that an agreement has ended, while the partner has yet to get it. */
@Entity
@Table(name = "untold_ending")
public class EndingEntity {
  @Id private String id;
  private String partnerId;
  private Bytes message;

  protected EndingEntity() {}

  EndingEntity(AgreementEntity ended, Bytes message) {
    this.partnerId = ended.partner().toString();
    this.id = partnerId + ended.agreementId();
    this.message = message;
  }

  String id() {
    return id;
  }

  public Bytes message() {
    return message;
  }
}
