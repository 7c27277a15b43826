package org.roleseal.web.federation;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.federation.FileSearch;
import org.roleseal.api.wire.federation.FoundFiles;
import org.roleseal.api.wire.federation.NamedFiles;
import org.roleseal.api.wire.federation.NamingRequest;
import org.roleseal.api.wire.federation.RelayedMessage;
import org.roleseal.api.wire.federation.SharedFetch;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.ejb.gateway.federation.OriginBean;
import org.roleseal.ejb.gateway.federation.OriginOpensBean;
import org.roleseal.ejb.gateway.sealing.KemKeysBean;
import org.roleseal.web.Downloads;

/** All that a partner's gateway can ask. */
@Path("federation")
@Produces(MediaType.APPLICATION_JSON)
public class FederationResource {
  @Inject private OriginBean origin;
  @Inject private OriginOpensBean opens;
  @Inject private KemKeysBean kemKeys;
  @Inject private CallingPartner caller;

  @POST
  @Path("agreement")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Carry an acceptance or an ending to this authority")
  public void relayAgreementMessage(RelayedMessage message) {
    origin.relay(caller.get(), message);
  }

  @GET
  @Path("board")
  @Operation(summary = "The caller's view of this organisation's board")
  public SignedBoard partnerView(
      @QueryParam("known") long knownEpoch, @QueryParam("format") int format) {
    return origin.view(caller.get(), knownEpoch, format);
  }

  @POST
  @Path("kem-keys")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "The post-quantum public keys that the caller's view names by these hashes")
  public KemKeys partnerKemKeys(KemKeysRequest request) {
    return kemKeys.forPartner(caller.get(), request);
  }

  @POST
  @Path("files/search")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Find files that are sealed to roles of the caller's")
  public FoundFiles searchSharedFiles(FileSearch search) {
    return origin.search(caller.get(), search);
  }

  @POST
  @Path("files/names")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Name the stored files that these stanzas were made for")
  public NamedFiles nameSharedFiles(NamingRequest request) {
    return origin.name(caller.get(), request);
  }

  @GET
  @Path("files/{id}/versions/{version}/header")
  @Produces(MediaType.APPLICATION_OCTET_STREAM)
  @Operation(summary = "The age header of a shared file")
  public Response sharedHeader(
      @PathParam("id") String id,
      @PathParam("version") long version,
      @QueryParam("roles") @Nullable String roles)
      throws IOException {
    return Downloads.respond(
        origin.fetch(caller.get(), listed(roles), id, version, Piece.HEADER, null));
  }

  @GET
  @Path("files/{id}/versions/{version}/payload")
  @Produces(MediaType.APPLICATION_OCTET_STREAM)
  @Operation(summary = "The sealed payload of a shared file, or one range of it")
  public Response sharedPayload(
      @PathParam("id") String id,
      @PathParam("version") long version,
      @QueryParam("roles") @Nullable String roles,
      @HeaderParam(ByteRange.HEADER) @Nullable String range)
      throws IOException {
    ByteRange wanted = ByteRange.parse(range);
    return Downloads.respond(
        origin.fetch(caller.get(), listed(roles), id, version, Piece.PAYLOAD, wanted), wanted);
  }

  @GET
  @Path("files/{id}/versions/{version}/leaves")
  @Produces(MediaType.APPLICATION_OCTET_STREAM)
  @Operation(summary = "Some leaves of a shared file's payload digest, from one piece on")
  public Response sharedLeaves(
      @PathParam("id") String id,
      @PathParam("version") long version,
      @QueryParam("roles") @Nullable String roles,
      @QueryParam("from") int from)
      throws IOException {
    return Downloads.respond(origin.leaves(caller.get(), listed(roles), id, version, from));
  }

  @POST
  @Path("files/fetches")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "The headers of many shared versions, and the payloads of the small ones")
  public Fetched fetchSharedVersions(SharedFetch request) {
    return origin.fetchAll(caller.get(), request);
  }

  @POST
  @Path("translations")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Translate a capsule for one open")
  public Translation translateCapsule(TranslationRequest request) {
    return opens.translate(caller.get(), request);
  }

  private static List<String> listed(@Nullable String roles) {
    return roles == null ? List.of() : List.of(roles.split(",", -1));
  }
}
