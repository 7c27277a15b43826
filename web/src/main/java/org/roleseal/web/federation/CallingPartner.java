package org.roleseal.web.federation;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.RequestScoped;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.gateway.Partner;

/** The partner whose signature this request carries. */
@RequestScoped
public class CallingPartner {
  private @Nullable Partner partner;
  private @Nullable OrganisationId id;

  /** On the one route that a former partner may call, where there is no {@link Partner}. */
  public OrganisationId id() {
    return requireNonNull(id, "The request's signature was not checked.");
  }

  void set(OrganisationId id) {
    this.id = id;
  }

  public Partner get() {
    return requireNonNull(partner, "The request's signature was not checked.");
  }

  void set(Partner partner) {
    this.partner = partner;
    id = partner.id();
  }
}
