package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.partners.AcceptanceRequest;
import org.roleseal.api.wire.partners.Invitation;
import org.roleseal.api.wire.partners.InvitationRequest;
import org.roleseal.ejb.authority.agreement.InvitationsBean;
import org.roleseal.ejb.authority.agreement.PartnersBean;
import org.roleseal.web.NeedsDevice;
import org.roleseal.web.Parameters;

/** Agreements with other organisations. */
@Path("authority/partners")
@Produces(MediaType.APPLICATION_JSON)
public class PartnersResource {
  @Inject private PartnersBean partners;
  @Inject private InvitationsBean invitations;

  @GET
  @Operation(summary = "List the agreements")
  public Page<PartnerInfo> listPartners(@QueryParam("after") @Nullable String after) {
    return partners.list(after);
  }

  @POST
  @Path("invitations")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Invite an organisation")
  @NeedsDevice
  public Invitation invitePartner(InvitationRequest request) {
    return invitations.invite(request);
  }

  @POST
  @Path("acceptances")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Accept an invitation")
  @NeedsDevice
  public PartnerInfo acceptInvitation(AcceptanceRequest request) {
    return invitations.accept(request);
  }

  @PUT
  @Path("exposed")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Replace the roles that a partner may seal files to")
  public PartnerInfo exposeRoles(
      @QueryParam("partner") @Nullable String partner, RoleChoice exposed) {
    return partners.expose(Parameters.required(partner, "partner"), exposed);
  }

  @PUT
  @Path("senders")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Replace the roles whose holders may seal files to a partner")
  public PartnerInfo chooseSenders(
      @QueryParam("partner") @Nullable String partner, RoleChoice senders) {
    return partners.chooseSenders(Parameters.required(partner, "partner"), senders);
  }

  @DELETE
  @Operation(summary = "End an agreement, in both directions")
  public void endAgreement(@QueryParam("partner") @Nullable String partner) {
    partners.end(Parameters.required(partner, "partner"));
  }
}
