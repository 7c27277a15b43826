package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.EmergencyRule;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.access.NewEmergencyRule;
import org.roleseal.ejb.authority.emergency.EmergencyRulesBean;
import org.roleseal.web.Parameters;

/** Whose holders may take which role in an emergency. */
@Path("authority/emergency-rules")
@Produces(MediaType.APPLICATION_JSON)
public class EmergencyRulesResource {

  @Inject private EmergencyRulesBean rules;

  @GET
  @Operation(summary = "List the rules of emergency access that the caller may see")
  public Page<EmergencyRule> listEmergencyRules(@QueryParam("after") @Nullable String after) {
    return rules.list(after);
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Let one role's holders take another for a time, or change that time")
  public EmergencyRule allowEmergency(NewEmergencyRule rule) {
    return rules.allow(rule);
  }

  @DELETE
  @Operation(summary = "Remove a rule, and end what was taken by it")
  public void disallowEmergency(
      @QueryParam("role") @Nullable String role,
      @QueryParam("eligible") @Nullable String eligible) {
    rules.disallow(Parameters.required(role, "role"), Parameters.required(eligible, "eligible"));
  }
}
