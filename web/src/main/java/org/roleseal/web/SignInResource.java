package org.roleseal.web;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.wire.SignInSettings;
import org.roleseal.ejb.access.SignInBean;

/** Tells anyone how to sign in here. */
@Path("sign-in")
public class SignInResource {
  @Inject private SignInBean signIn;

  @GET
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "Where to sign in, and the organisation's signed introduction")
  public SignInSettings signInSettings() {
    return signIn.settings();
  }
}
