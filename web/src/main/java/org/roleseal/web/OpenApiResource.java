package org.roleseal.web;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.Side;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.settings.Peer;
import org.roleseal.settings.Settings;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Serves the description that the build generates, with the addresses of this deployment. */
@Path("openapi.json")
public class OpenApiResource {
  @Inject private Settings settings;

  @GET
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(hidden = true)
  public InputStream description() throws IOException {
    try (InputStream built = OpenApiResource.class.getResourceAsStream("openapi.json")) {
      var description = (ObjectNode) JsonMapper.shared().readTree(Objects.requireNonNull(built));
      place(description, settings.url());
      Peer peer = settings.peer();
      for (var path : description.path("paths").properties()) {
        if (peer != null && isInOtherZone(path.getKey())) {
          place((ObjectNode) path.getValue(), peer.url());
        }
      }
      return new ByteArrayInputStream(JsonMapper.shared().writeValueAsBytes(description));
    }
  }

  private boolean isInOtherZone(String path) {
    String families = settings.zone().runs(Side.AUTHORITY) ? "gateway|federation" : "authority";
    return path.matches(ServerAddress.API_ROOT + "/(" + families + ")/.*");
  }

  private static void place(ObjectNode part, URI server) {
    part.putArray("servers").addObject().put("url", server.toString());
  }
}
