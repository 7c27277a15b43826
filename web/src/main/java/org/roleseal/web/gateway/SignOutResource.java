package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.ejb.gateway.GatewaySignOutBean;

/** For a caller who cannot sign out at the authority. */
@Path("gateway/sign-in")
public class SignOutResource {
  @Inject private GatewaySignOutBean signOuts;

  @DELETE
  @Operation(summary = "End the caller's sign-in, at both sides, with a token for the gateway")
  public void signOutAtGateway() {
    signOuts.signOut();
  }
}
