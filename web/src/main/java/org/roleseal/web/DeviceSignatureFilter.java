package org.roleseal.web;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.Base64;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.wire.DeviceSignature;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Problem;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceRequest;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.DeviceSignatures;
import org.roleseal.ejb.authority.device.AuthoritySignaturesBean;
import org.roleseal.ejb.gateway.GatewaySignaturesBean;
import org.roleseal.ejb.limits.BodyLimit;

/** Holds each route that {@link NeedsDevice} to an approved device's signature. */
@Provider
@Priority(Priorities.AUTHORIZATION)
public class DeviceSignatureFilter implements ContainerRequestFilter {
  @Inject private AuthoritySignaturesBean authority;
  @Inject private GatewaySignaturesBean gateway;
  @Inject private DeviceConsent consent;
  @Inject private HeldBody held;
  @Context private ResourceInfo resource;

  @Override
  public void filter(ContainerRequestContext request) throws IOException {
    Method route = resource.getResourceMethod();
    NeedsDevice need = route == null ? null : route.getAnnotation(NeedsDevice.class);
    if (route == null || need == null) {
      return;
    }
    boolean atAuthority = TokenRules.family(request.getUriInfo()).equals(Side.AUTHORITY.word());
    if (!(atAuthority ? authority.areNeeded() : gateway.areNeeded())) {
      consent.give();
      return;
    }
    // Read first, as a caller who is still sending its body would miss the answer.
    DeviceRequest asked = read(request, route);
    String signature = request.getHeaderString(DeviceSignature.HEADER);
    if (DeviceSignature.OFFERED.equals(signature)) {
      request.abortWith(askForSignature());
    } else if (signature != null) {
      if (atAuthority) {
        authority.check(asked, decoded(signature));
      } else {
        gateway.check(asked, decoded(signature));
      }
      consent.give();
    } else if (!need.optional()) {
      throw Refusal.notAllowed(DeviceSignatures.NEEDED);
    }
  }

  private DeviceRequest read(ContainerRequestContext request, Method route) throws IOException {
    BodyLimit limit =
        Stream.of(route.getParameterTypes())
            .filter(Class::isRecord)
            .findAny()
            .map(BodyLimit::of)
            .orElse(BodyLimit.ORDINARY);
    byte[] body =
        held.read(HeldBody.Sender.USER, limit, request.getHeaders(), request.getEntityStream());
    request.setEntityStream(new ByteArrayInputStream(body));
    URI uri = request.getUriInfo().getRequestUri();
    String path =
        uri.getRawPath().substring(request.getUriInfo().getBaseUri().getRawPath().length() - 1);
    String target = uri.getRawQuery() == null ? path : path + "?" + uri.getRawQuery();
    return new DeviceRequest(request.getMethod(), target, Bytes.of(body));
  }

  private static Bytes decoded(String signature) {
    try {
      return Bytes.of(Base64.getDecoder().decode(signature));
    } catch (IllegalArgumentException e) {
      throw Refusal.damaged(
          "The header " + DeviceSignature.HEADER + " is not in base64: sign again.");
    }
  }

  /** It is no refusal, and so leaves no audit record. */
  private static Response askForSignature() {
    Problem kind = Fault.NOT_ALLOWED.problem("Send this request again, signed by your device.");
    var problem = new Problem(kind.type(), kind.title(), DeviceSignature.WANTED, kind.detail());
    return Response.status(problem.status())
        .type(Problem.MEDIA_TYPE)
        .entity(Json.write(problem))
        .build();
  }
}
