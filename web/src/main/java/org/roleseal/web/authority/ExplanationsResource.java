package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.ExplanationRequest;
import org.roleseal.api.wire.people.FilePolicy;
import org.roleseal.api.wire.people.NotCovered;
import org.roleseal.ejb.authority.explanation.ExplainBean;

/** Who reads a file, and why. */
@Path("authority/explanations")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class ExplanationsResource {
  @Inject private ExplainBean explanations;

  @POST
  @Operation(summary = "Whether, and by which chain of roles, one user reads a file")
  public Explanation explainUser(ExplanationRequest request) {
    return explanations.explain(request);
  }

  @POST
  @Path("readers")
  @Operation(summary = "List everyone here who reads a file")
  public Page<Explanation> listReaders(
      @QueryParam("after") @Nullable String after, FilePolicy file) {
    return explanations.readers(file, after);
  }

  @POST
  @Path("not-covered")
  @Operation(summary = "Say who else may read a file, whom the list of its readers does not cover")
  public NotCovered describeOtherReaders(FilePolicy file) {
    return explanations.notCovered(file);
  }
}
