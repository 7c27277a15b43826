package org.roleseal.ejb.gateway.files;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.files.BinnedFile;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.FolderRemoval;
import org.roleseal.api.wire.Page;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.Restoration;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.holds.Holds;
import org.roleseal.persistence.gateway.BinRecords;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.settings.Settings;

/** Removes files to the bin, and from there restores or purges them. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class BinBean {
  private static final Instant FOR_GOOD = Instant.parse("9999-12-31T00:00:00Z");

  @Inject private Settings settings;
  @Inject private Owners owners;
  @Inject private Catalogue catalogue;
  @Inject private FileRecords files;
  @Inject private BinRecords bin;
  @Inject private Deletions deletions;
  @Inject private StoreTasks tasks;
  @Inject private Holds holds;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /** The caller's removed files or, for an administrator, everyone's. */
  public Page<BinnedFile> list(@Nullable String after) {
    Viewer viewer = owners.activeViewer();
    List<String> key = Paging.key(after, 2);
    List<FileEntity> kept =
        bin.kept(
            viewer.caller().administrator() ? null : viewer.caller().id(),
            new FileFilter.Position(Bytes.utf8(key.getFirst()), key.getLast(), 0),
            Paging.FETCH);
    return Paging.page(
        binned(viewer, kept), one -> List.of(one.file().name(), one.file().id()), one -> one);
  }

  /**
   * Moves a file to the bin.
   *
   * @param timed whether the bin's timer may purge it. If a password alone could start that, it
   *     could destroy the file.
   */
  public void remove(String id, @Nullable FolderRemoval removal, boolean timed) {
    owners.attempt(
        AuditKind.REMOVE,
        id,
        viewer ->
            owners.change(
                owners.managed(viewer, id, "remove"), file -> moveToBin(file, removal, timed)));
  }

  /**
   * Brings a file back under its name.
   *
   * @param statement the authority's, in hexadecimal; without it, those who have read a later file
   *     of this name take this one for a gateway's lie
   */
  public FileInfo restore(String id, @Nullable String statement) {
    return owners.attempt(
        AuditKind.RESTORE,
        id,
        viewer -> {
          FileEntity seen = inBin(viewer, id, "restore");
          Bytes signed = statement == null ? seen.restoration() : checked(viewer, seen, statement);
          FileEntity restored = owners.change(seen, file -> bringBack(file, signed));
          return catalogue.describe(viewer.epoch(), restored);
        });
  }

  public void purge(String id) {
    tasks.attempt(
        owners.attempt(
            AuditKind.PURGE,
            id,
            viewer -> owners.change(inBin(viewer, id, "purge"), this::destroy)));
  }

  /** The sweeper calls this to purge a file whose time in the bin is over, unless it is held. */
  @PermitAll
  public void purgeIfDue(String id) {
    files
        .find(id)
        .filter(FileEntity::isBinned)
        .ifPresent(file -> tasks.attempt(owners.change(file, this::destroyOrKeep)));
  }

  private List<String> destroyOrKeep(FileEntity file) {
    if (!file.isRestorable(clock.instant().plus(Holds.LOOKAHEAD))) {
      holds.keptUntil(file).ifPresent(file::keepUntil);
    }
    return file.isRestorable(clock.instant()) ? List.of() : destroy(file);
  }

  private FileEntity moveToBin(FileEntity file, @Nullable FolderRemoval removal, boolean timed) {
    if (file.isBinned()) {
      throw Catalogue.noSuchFile();
    }
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    file.moveToBin(timed ? settings.binTime() : Duration.between(now, FOR_GOOD), now);
    if (removal != null) {
      file.removedWith(removal);
    }
    trail.record(trail.about(AuditKind.REMOVE, file));
    return file;
  }

  private static Bytes checked(Viewer viewer, FileEntity file, String statement) {
    if (!statement.matches("(\\p{XDigit}{2}){1,1024}")) {
      throw Refusal.invalid("The parameter 'statement' is at most 1,024 bytes, in hexadecimal.");
    }
    Bytes signed = Bytes.of(HexFormat.of().parseHex(statement));
    if (!Restoration.verify(signed, viewer.epoch().organisation())
        .isOf(file.ownerId(), file.id())) {
      throw Refusal.invalid("This statement is for another file or owner: list the bin again.");
    }
    return signed;
  }

  private FileEntity bringBack(FileEntity file, @Nullable Bytes statement) {
    if (files.named(file.ownerId(), file.name()).isPresent()) {
      throw Refusal.invalid(
          "Its owner has another file called "
              + Names.quote(file.name())
              + " now: rename or remove that one, then restore this one.");
    }
    file.restore(statement);
    trail.record(trail.about(AuditKind.RESTORE, file));
    return file;
  }

  /** Returns the objects that the store is to delete. */
  private List<String> destroy(FileEntity file) {
    holds.checkFree(file);
    Event event = trail.about(AuditKind.PURGE, file);
    List<String> objects = deletions.ofFile(file);
    trail.record(event);
    return objects;
  }

  private FileEntity inBin(Viewer viewer, String id, String verb) {
    FileEntity file = owners.managed(viewer, id, verb);
    if (!file.isRestorable(clock.instant())) {
      throw Refusal.notFound("This file is not in the bin: list the bin to see what is.");
    }
    return file;
  }

  private List<BinnedFile> binned(Viewer viewer, List<FileEntity> kept) {
    List<FileInfo> described = catalogue.describe(viewer.epoch(), kept);
    return IntStream.range(0, kept.size())
        .mapToObj(
            i ->
                new BinnedFile(
                    described.get(i),
                    requireNonNull(kept.get(i).removed()),
                    requireNonNull(kept.get(i).keptUntil()),
                    kept.get(i).removal()))
        .toList();
  }
}
