package org.roleseal.ear.administration;

import static java.util.concurrent.TimeUnit.MINUTES;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.ejb.authority.imports.ImportBean;

/** Runs a real import, and holds it in the midst of its work. It is deployed by tests alone. */
@Path("authority/held-import")
public class HeldImportResource {
  private static final Semaphore HELD = new Semaphore(0);
  private static final Semaphore RELEASED = new Semaphore(0);

  @Inject private ImportBean imports;

  /** With {@code dies}, the request fails when it is released, and does no more. */
  @POST
  @Path("{list}")
  @Consumes("text/csv")
  @Produces(MediaType.APPLICATION_JSON)
  public ImportReport run(
      @PathParam("list") String list, @QueryParam("dies") boolean dies, InputStream file)
      throws IOException {
    AtomicBoolean first = new AtomicBoolean(true);
    Consumer<ImportProgress> holder =
        progress -> {
          if (isMidway(progress) && first.getAndSet(false)) {
            HELD.release();
            await(RELEASED);
            if (dies) {
              throw new IllegalStateException("The test ends this request.");
            }
          }
        };
    return list.equals("roles")
        ? imports.importRoles(file, ImportOptions.DEFAULT, holder)
        : imports.importMembers(file, ImportOptions.DEFAULT.withReinstate(), holder);
  }

  @GET
  public void awaitHeld() {
    await(HELD);
  }

  @DELETE
  public void release() {
    RELEASED.release();
  }

  private static boolean isMidway(ImportProgress progress) {
    return progress.stage() == ImportProgress.Stage.PUBLISHING
        || (progress.stage() == ImportProgress.Stage.APPLYING && progress.done() > 0);
  }

  private static void await(Semaphore signal) {
    try {
      if (!signal.tryAcquire(2, MINUTES)) {
        throw new IllegalStateException("The test's signal did not come.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
