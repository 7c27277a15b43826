package org.roleseal.web;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Problem;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.crypto.signing.ZoneRequest;
import org.roleseal.ejb.access.ClientAddress;
import org.roleseal.ejb.seam.SeamBean;
import org.roleseal.ejb.seam.message.GatewayCall;
import org.roleseal.settings.TrustedProxies;
import org.roleseal.web.traffic.Turn;

/** The one route between an organisation's two zones. It is no part of the API. */
@Path("seam")
public class SeamResource {
  @Inject private SeamBean seam;

  @POST
  @Consumes(MediaType.APPLICATION_OCTET_STREAM)
  @Operation(hidden = true)
  public Response call(
      @HeaderParam(Federation.SIGNATURE_HEADER) @Nullable String signature,
      @HeaderParam(ClientAddress.SEAM_HEADER) @DefaultValue("") String client,
      InputStream body) {
    ZoneRequest request = seam.admit(signature);
    try {
      if (request.call().equals(GatewayCall.Deliver.class.getSimpleName())) {
        Turn.current().carriesDelivery();
      } else {
        Turn.current().belongsToOtherZone();
      }
      byte[] answer =
          ClientAddress.during(
              TrustedProxies.literal(client).orElse(null), () -> seam.serve(request, body));
      return signed(request, 200, MediaType.APPLICATION_JSON, answer);
    } catch (IOException | RuntimeException e) {
      Problem problem = Problems.of(e);
      return signed(request, problem.status(), Problem.MEDIA_TYPE, Json.write(problem));
    }
  }

  private Response signed(ZoneRequest request, int status, String type, byte[] json) {
    return Response.status(status)
        .type(type)
        .header(Federation.SIGNATURE_HEADER, seam.signAnswer(request, status, json))
        .entity(json)
        .build();
  }
}
