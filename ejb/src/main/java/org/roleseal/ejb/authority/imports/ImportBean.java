package org.roleseal.ejb.authority.imports;

import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import jakarta.transaction.SystemException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.wire.imports.ImportLimit;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.membership.Rights;
import org.roleseal.ejb.limits.Spooled;

/**
 * Imports a file of roles or of members, all or nothing. It runs outside any transaction, and
 * manages them itself only so as to give the retiring of many roles more time.
 */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class ImportBean {
  /** Less than the gateway's usual lease, which is not renewed while a change runs. */
  private static final Duration LONGEST_CHANGE = Duration.ofMinutes(10);

  @Resource private SessionContext context;
  @Inject private Callers callers;
  @Inject private Rights rights;
  @Inject private Turns turns;
  @Inject private RoleImport roles;
  @Inject private MemberImport members;

  @RolesAllowed(Caller.ADMINISTRATOR)
  public ImportReport importRoles(
      InputStream file, ImportOptions options, Consumer<ImportProgress> progress)
      throws IOException {
    return inTurn(file, content -> roles.run(content, options, progress));
  }

  @RolesAllowed(Caller.SIGNED_IN)
  public ImportReport importMembers(
      InputStream file, ImportOptions options, Consumer<ImportProgress> progress)
      throws IOException {
    Caller caller = callers.current();
    // Before the directory is asked, so that others cannot learn who is in it.
    rights.checkManagesAny(caller);
    return inTurn(file, content -> members.run(caller, content, options, progress));
  }

  private ImportReport inTurn(InputStream file, Function<byte[], ImportReport> work)
      throws IOException {
    try {
      // For this thread, until the container resets it at the end of the call.
      context.getUserTransaction().setTransactionTimeout((int) LONGEST_CHANGE.toSeconds());
    } catch (SystemException e) {
      throw new IllegalStateException(e);
    }
    // The file arrives first, so that a slow sender does not hold the turn.
    try (Spooled arrived = new Spooled()) {
      if (!arrived.addAll(file, ImportLimit.MAX_FILE_LENGTH)) {
        throw Refusal.tooLarge(ImportLimit.TOO_LARGE);
      }
      return turns.take(() -> work.apply(content(arrived)));
    }
  }

  private static byte[] content(Spooled file) {
    try {
      return file.take();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
