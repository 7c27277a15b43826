package org.roleseal.ejb.gateway.audit;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.logging.Logger;
import org.roleseal.api.wire.audit.Checkpoint;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.CatchUp;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.persistence.gateway.GatewayChain;

/** Signs the gateway's chain and has the authority countersign it, each minute and when asked. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class GatewayCheckpointBean {
  private static final Logger LOG = Logger.getLogger(GatewayCheckpointBean.class.getName());

  @Inject private Gateway gateway;
  @Inject private GatewayChain chain;
  @Inject private AuthorityLink authority;

  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public void checkpoint() {
    OrganisationId organisation = gateway.epoch().organisation();
    SigningKey key = gateway.signingKey();
    TrailStart start = chain.start();
    CatchUp.run(
        chain,
        () -> authority.countersignedTip(start.checkpoint()),
        step ->
            authority.countersign(
                step, Checkpoint.GatewaySignature.sign(key, organisation, step.to())));
  }

  @PermitAll
  @Schedule(minute = "*", hour = "*", persistent = false)
  public void onTimer() {
    try {
      checkpoint();
    } catch (Refusal | DamagedException e) {
      LOG.severe(() -> "The gateway's audit trail got no checkpoint. " + e.getMessage());
    }
  }
}
