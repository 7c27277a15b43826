package org.roleseal.web;

import jakarta.inject.Inject;
import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Problem;
import org.roleseal.ejb.audit.Refusals;
import org.roleseal.ejb.limits.RequestRates;

/** Answers for whatever a resource, a filter or a bean throws. */
@Provider
public class ProblemMapper implements ExceptionMapper<Throwable> {
  private static final Set<String> OF_FILES = Set.of("after", "file", "path", "prefix", "text");

  @Inject private Refusals refusals;
  @Context private Request request;
  @Context private UriInfo uri;

  @Override
  public Response toResponse(Throwable failure) {
    Problem problem = recorded(failure);
    Response.ResponseBuilder response =
        Response.status(problem.status()).type(Problem.MEDIA_TYPE).entity(Json.write(problem));
    Problems.challenge(problem)
        .ifPresent(value -> response.header(HttpHeaders.WWW_AUTHENTICATE, value));
    if (problem.status() == Response.Status.TOO_MANY_REQUESTS.getStatusCode()) {
      response.header(HttpHeaders.RETRY_AFTER, RequestRates.WINDOW.toSeconds());
    }
    if (failure instanceof NotAllowedException wrongMethod) {
      response.allow(wrongMethod.getResponse().getAllowedMethods());
    }
    return response.build();
  }

  /** The answer to a failure, once the audit trail has what it must. */
  private Problem recorded(Throwable failure) {
    Problem problem = Problems.of(failure);
    try {
      String asked = request.getMethod() + " " + uri.getPath() + queryWithoutFiles();
      switch (TokenRules.family(uri)) {
        case "authority" -> refusals.record(Side.AUTHORITY, asked, failure, problem);
        case "gateway" -> refusals.record(Side.GATEWAY, asked, failure, problem);
        default -> {}
      }
      return problem;
    } catch (RuntimeException e) {
      return Problems.of(e);
    }
  }

  /** A file's name that is typed here belongs to no file's id, so no erasure would find it. */
  private String queryWithoutFiles() {
    boolean namesAFile =
        TokenRules.family(uri).equals("gateway") || uri.getPath().endsWith("/ingest");
    String query =
        uri.getQueryParameters().entrySet().stream()
            .flatMap(
                parameter -> {
                  String name = parameter.getKey();
                  boolean leftOut = OF_FILES.contains(name) || (namesAFile && name.equals("name"));
                  return parameter.getValue().stream()
                      .map(value -> leftOut ? name : name + "=" + value);
                })
            .collect(Collectors.joining("&"));
    return query.isEmpty() ? "" : "?" + query;
  }
}
