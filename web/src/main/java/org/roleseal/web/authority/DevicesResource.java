package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.DeviceApproval;
import org.roleseal.api.wire.people.DeviceKemKey;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.api.wire.people.DeviceRevocation;
import org.roleseal.api.wire.people.Enrolment;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.ejb.authority.device.DevicesBean;
import org.roleseal.ejb.authority.membership.EnrolmentBean;

/** Devices and their keys. */
@Path("authority/devices")
@Produces(MediaType.APPLICATION_JSON)
public class DevicesResource {
  @Inject private EnrolmentBean enrolment;
  @Inject private DevicesBean devices;

  @GET
  @Operation(summary = "List the devices that the caller may see, or one user's")
  public Page<DeviceInfo> listDevices(
      @QueryParam("user") @Nullable String user, @QueryParam("after") @Nullable String after) {
    return devices.list(user, after);
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Enrol a device of the caller's")
  public Enrolment enrolDevice(EnrolmentRequest request) {
    return enrolment.enrol(request);
  }

  @GET
  @Path("{id}/keys")
  @Operation(summary = "The certificate and role keys of one of the caller's devices")
  public DeviceKeys deviceKeys(@PathParam("id") String id) {
    return enrolment.keys(id);
  }

  @PUT
  @Path("{id}/kem-key")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Add the post-quantum key of one of the caller's devices, once")
  public DeviceKeys addKemKey(@PathParam("id") String id, DeviceKemKey request) {
    return enrolment.addKemKey(id, request);
  }

  @GET
  @Path("{id}")
  @Operation(summary = "One of the caller's devices")
  public DeviceInfo device(@PathParam("id") String id) {
    return enrolment.device(id);
  }

  @POST
  @Path("approvals")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Approve a pending device")
  public DeviceInfo approveDevice(DeviceApproval request) {
    return devices.approve(request);
  }

  @POST
  @Path("revocations")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Revoke a device")
  public DeviceInfo revokeDevice(DeviceRevocation request) {
    return devices.revoke(request);
  }
}
