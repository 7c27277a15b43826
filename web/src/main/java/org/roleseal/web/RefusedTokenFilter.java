package org.roleseal.web;

import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Problem;

/** Notes the tokens that the container has verified, but that our own rules then refuse. */
@Provider
public class RefusedTokenFilter implements ContainerResponseFilter {
  @Inject private RefusedTokens refused;

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    if (response.getStatus() == Response.Status.UNAUTHORIZED.getStatusCode()
        && request.getSecurityContext().getUserPrincipal() != null
        && response.getEntity() instanceof byte[] problem) {
      refused.note(Json.read(problem, Problem.class).detail());
    }
  }
}
