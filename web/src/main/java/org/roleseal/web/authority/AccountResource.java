package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.people.Me;
import org.roleseal.api.wire.OrganisationInfo;
import org.roleseal.api.wire.people.AddressKey;
import org.roleseal.ejb.authority.InitBean;
import org.roleseal.ejb.authority.device.SignInsBean;
import org.roleseal.ejb.authority.membership.EnrolmentBean;

/** The organisation, and the caller's own place in it. */
@Path("authority")
@Produces(MediaType.APPLICATION_JSON)
public class AccountResource {
  @Inject private InitBean init;
  @Inject private EnrolmentBean enrolment;
  @Inject private SignInsBean signIns;

  @GET
  @Path("organisation")
  @Operation(summary = "The organisation's id and public parameters")
  public OrganisationInfo organisation() {
    return init.publicParameters();
  }

  @GET
  @Path("me")
  @Operation(summary = "The caller, with the roles granted to them")
  public Me me() {
    return enrolment.me();
  }

  @GET
  @Path("address-key")
  @Operation(summary = "The key with which the console hides names in the caller's addresses")
  public AddressKey addressKey() {
    return signIns.addressKey();
  }

  @DELETE
  @Path("sign-in")
  @Operation(summary = "End the caller's sign-in, at both sides")
  public void signOut() {
    signIns.signOut();
  }
}
