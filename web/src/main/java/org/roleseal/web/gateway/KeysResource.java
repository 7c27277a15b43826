package org.roleseal.web.gateway;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.wire.files.HeldRoles;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.ejb.gateway.opening.HeldRolesBean;
import org.roleseal.ejb.gateway.opening.OpenBean;
import org.roleseal.ejb.gateway.sealing.KemKeysBean;
import org.roleseal.ejb.gateway.sealing.RolePubKeyUpdateBean;

/** The public keys that seal a file, and the partial keys that open one. */
@Path("gateway")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class KeysResource {
  @Inject private RolePubKeyUpdateBean jointKeys;
  @Inject private KemKeysBean kemKeys;
  @Inject private OpenBean opens;
  @Inject private HeldRolesBean held;

  @POST
  @Path("joint-keys")
  @Operation(summary = "The signed boards that sealing to some roles needs")
  public SignedJointKey jointKey(JointKeyRequest request) {
    return jointKeys.jointKey(request);
  }

  @POST
  @Path("joint-keys/offers")
  @Operation(summary = "The same, leaving out the partners to which the caller may not seal")
  public SignedJointKey offeredJointKey(JointKeyRequest request) {
    return jointKeys.offer(request);
  }

  @POST
  @Path("kem-keys")
  @Operation(summary = "The post-quantum public keys that a board names by these hashes")
  public KemKeys kemKeys(KemKeysRequest request) {
    return kemKeys.forWriter(request);
  }

  @POST
  @Path("opens")
  @Operation(summary = "The gateway's half of opening a batch of files")
  public OpenResponse openFiles(OpenRequest request) {
    return opens.open(request);
  }

  @GET
  @Path("held-roles")
  @Operation(summary = "The roles for which this gateway opens files to the caller")
  public HeldRoles heldRoles() {
    return held.heldRoles();
  }
}
