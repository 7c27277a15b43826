package org.roleseal.ear;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.EJBException;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;

/** One method for each kind of access rule and of failure. */
@Stateless
public class ProbeBean {
  @Inject private Callers callers;

  @PersistenceContext(unitName = "gateway")
  private EntityManager database;

  @RolesAllowed(Caller.SIGNED_IN)
  public Caller caller() {
    return callers.current();
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public Caller administrator() {
    return callers.current();
  }

  @PermitAll
  public String open() {
    return "open";
  }

  public String unannotated() {
    return "unannotated";
  }

  @PermitAll
  public void fail(String kind) {
    if (kind.equals("database")) {
      database
          .createNativeQuery("select cast(cast(?1 as varchar) as integer)")
          .setParameter(1, "diagnosis.pdf")
          .getSingleResult();
    }
    throw switch (kind) {
      case "refusal" -> Refusal.conflict("A sentence.");
      case "damaged" -> new DamagedException("A sentence.");
      case "invalid" -> new InvalidInputException("A sentence.");
      case "wrapped" ->
          new EJBException(new IllegalStateException(Refusal.notFound("A sentence.")));
      default -> new IllegalStateException("An inner detail.");
    };
  }
}
