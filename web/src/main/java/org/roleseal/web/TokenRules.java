package org.roleseal.web;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.PathSegment;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.Provider;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.wire.DeviceHeader;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.device.AuthorityAdmissionBean;
import org.roleseal.ejb.gateway.GatewayAdmissionBean;
import org.roleseal.ejb.limits.RequestRates;
import org.roleseal.settings.Settings;
import org.roleseal.web.traffic.Turn;

/**
 * Says which token each family of routes takes. A family is the path's first segment exactly as it
 * was sent, so no other spelling of a path reaches a resource.
 */
@Provider
@PreMatching
@Priority(Priorities.AUTHENTICATION)
public class TokenRules implements ContainerRequestFilter {
  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private RequestRates rates;
  @Inject private AuthorityAdmissionBean authority;
  @Inject private GatewayAdmissionBean gateway;

  @Override
  public void filter(ContainerRequestContext request) {
    switch (family(request.getUriInfo())) {
      case "health", "sign-in", "seam" -> {}
      case "federation" -> requireHere(Side.GATEWAY);
      case "authority" -> admit(request, Side.AUTHORITY);
      case "gateway" -> admit(request, Side.GATEWAY);
      case "metrics" ->
          checkNotOvertaken(
              request,
              require(request, Stream.of(Side.values()).filter(settings.zone()::runs).toList()));
      case "openapi.json" -> require(request, List.of(Side.values()));
      default -> {
        require(request, List.of(Side.values()));
        throw Refusal.notFound(Problems.NO_SUCH_ROUTE);
      }
    }
  }

  private void admit(ContainerRequestContext request, Side side) {
    requireHere(side);
    checkNotOvertaken(request, require(request, List.of(side)));
  }

  private void checkNotOvertaken(ContainerRequestContext request, Side side) {
    String device = request.getHeaderString(DeviceHeader.NAME);
    switch (side) {
      case AUTHORITY -> authority.admit(device, request.getHeaderString(HttpHeaders.USER_AGENT));
      case GATEWAY -> gateway.admit(device);
    }
  }

  private void requireHere(Side side) {
    if (!settings.zone().runs(side)) {
      throw Refusal.elsewhere(side);
    }
  }

  /** Gives the token's side. Each counts apart, so that a gateway cannot use up the other's. */
  private Side require(ContainerRequestContext request, List<Side> accepted) {
    List<String> audiences = callers.audiences();
    List<Side> sides =
        Arrays.stream(Side.values()).filter(side -> audiences.contains(side.audience())).toList();
    if (sides.size() != 1 || !accepted.containsAll(sides)) {
      String scopes = String.join(" or ", accepted.stream().map(Side::audience).toList());
      throw Refusal.notSignedIn(
          "The token is not for this route: ask for one with the scope " + scopes + " alone.");
    }
    String user = request.getSecurityContext().getUserPrincipal().getName();
    rates.count(sides.getFirst().word(), user);
    Turn.current().belongsTo(sides.getFirst().word(), user);
    return sides.getFirst();
  }

  static String family(UriInfo uri) {
    boolean climbs =
        uri.getPathSegments().stream().map(PathSegment::getPath).anyMatch(".."::equals);
    String path = uri.getRequestUri().getRawPath();
    String base = uri.getBaseUri().getRawPath();
    return climbs || !path.startsWith(base) ? "" : path.substring(base.length()).split("/", 2)[0];
  }
}
