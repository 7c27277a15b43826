package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.roleseal.api.wire.RecoveryKey;
import org.roleseal.ejb.authority.recovery.RecoveryBean;
import org.roleseal.web.NeedsDevice;

/** The recovery key. */
@Path("authority/recovery-key")
@Produces(MediaType.APPLICATION_JSON)
public class RecoveryResource {
  @Inject private RecoveryBean recovery;

  @GET
  @Operation(summary = "Show the recovery key, if one is named")
  public RecoveryKey showRecoveryKey() {
    return recovery.show();
  }

  @PUT
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Name the age recipient that every new file is also sealed to")
  @NeedsDevice
  public RecoveryKey setRecoveryKey(RecoveryKey key) {
    return recovery.set(key);
  }

  @DELETE
  @Operation(summary = "Stop sealing new files to a recovery key")
  @NeedsDevice
  public void clearRecoveryKey() {
    recovery.clear();
  }
}
