package org.roleseal.ejb.authority.imports;

import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.SystemException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.wire.imports.ImportLimit;
import org.roleseal.ejb.Caller;
import org.roleseal.ejb.Callers;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.membership.Rights;

/**
 * Imports a file of roles or of members, all or nothing. It runs outside any transaction, and
 * manages them itself only so as to give a long import more time.
 */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class ImportBean {
  /** Less than the gateway's usual lease, which is not renewed while a change runs. */
  private static final Duration LONGEST_CHANGE = Duration.ofMinutes(10);

  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

  /** A file is held in memory with its plan, so each node reads and works on one at a time. */
  @ApplicationScoped
  public static class Turns {
    private final Semaphore turn = new Semaphore(1, true);

    ImportReport take(Supplier<ImportReport> work) {
      try {
        if (turn.tryAcquire(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
          try {
            return work.get();
          } finally {
            turn.release();
          }
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      throw Refusal.unreachable(
          "The server is busy with another import: try again when it has ended.");
    }
  }

  @Resource private SessionContext context;
  @Inject private Callers callers;
  @Inject private Rights rights;
  @Inject private Turns turns;
  @Inject private RoleImport roles;
  @Inject private MemberImport members;

  @RolesAllowed(Caller.ADMINISTRATOR)
  public ImportReport importRoles(
      InputStream file, ImportOptions options, Consumer<ImportProgress> progress) {
    return inTurn(() -> roles.run(bounded(file), options, progress));
  }

  @RolesAllowed(Caller.SIGNED_IN)
  public ImportReport importMembers(
      InputStream file, ImportOptions options, Consumer<ImportProgress> progress) {
    Caller caller = callers.current();
    // Before the directory is asked, so that others cannot learn who is in it.
    rights.checkManagesAny(caller);
    return inTurn(() -> members.run(caller, bounded(file), options, progress));
  }

  private ImportReport inTurn(Supplier<ImportReport> work) {
    try {
      // For this thread, until the container resets it at the end of the call.
      context.getUserTransaction().setTransactionTimeout((int) LONGEST_CHANGE.toSeconds());
    } catch (SystemException e) {
      throw new IllegalStateException(e);
    }
    return turns.take(work);
  }

  private static byte[] bounded(InputStream file) {
    byte[] content;
    try {
      content = file.readNBytes(ImportLimit.MAX_FILE_LENGTH + 1);
    } catch (IOException e) {
      throw Refusal.invalid("The file was cut off on its way: send it again.");
    }
    if (content.length > ImportLimit.MAX_FILE_LENGTH) {
      throw Refusal.tooLarge(ImportLimit.TOO_LARGE);
    }
    return content;
  }
}
