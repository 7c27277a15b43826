package org.roleseal.ejb.gateway.files;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.limits.StoredHeaders;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.ReplacementRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Puts the headers of one rewrite into effect. It holds one page of versions in memory at a time,
 * so a file may have any number, and the transaction still makes it all or none. Needs the owner's
 * lock.
 */
@ApplicationScoped
public class StagedHeaders {
  /** A header as a device has sent it. */
  record Sent(Bytes header, @Nullable String uploadId) {
    NextHeader checkedAs(RoleStanza stanza, VersionEntity version) {
      return new NextHeader(version, header, uploadId, stanza);
    }
  }

  /** What one kind of rewrite asks of each version, and does to it beside replacing its header. */
  @FunctionalInterface
  interface Rule {
    /** Empty if the version stays without a new header. */
    Optional<NextHeader> apply(VersionEntity version, @Nullable Sent sent);
  }

  @Inject private Replacements replacing;
  @Inject private HeaderChecks checks;
  @Inject private FileRecords files;
  @Inject private ReplacementRecords records;
  @Inject private StoredHeaders room;

  boolean rekeysAny(FileEntity file, String rewriteId) {
    return records.staged(file.id(), rewriteId).values().stream()
        .anyMatch(one -> one.uploadId() != null);
  }

  /**
   * Goes through the file's versions, oldest first. Every entity that was loaded before is let go,
   * and the headers of any other rewrite are stale from now on.
   *
   * @param target the file itself, or the one that a move passes its versions to
   */
  Rewritten apply(FileEntity file, FileEntity target, String rewriteId, Rule rule) {
    Map<String, ReplacementRecords.Staged> staged = records.staged(file.id(), rewriteId);
    ToLongFunction<String> length =
        id -> Optional.ofNullable(staged.get(id)).map(ReplacementRecords.Staged::length).orElse(0L);
    List<List<String>> pages = HeaderPages.of(files.objectsOf(file.id()), length);
    room.keep(
        pages.stream().mapToLong(page -> page.stream().mapToLong(length).sum()).max().orElse(0));
    List<String> objects = new ArrayList<>();
    NextHeader last = null;
    for (List<String> page : pages) {
      files.letGo();
      for (NextHeader next : replace(target, checked(page, staged, rule))) {
        objects.add(next.version().objectId());
        last = next;
      }
    }
    if (last == null) {
      throw Replacements.changedMeanwhile();
    }
    records.forgetAllOf(List.of(file.id()));
    return new Rewritten(files.find(target.id()).orElseThrow(), objects, last);
  }

  private List<NextHeader> checked(
      List<String> page, Map<String, ReplacementRecords.Staged> staged, Rule rule) {
    Map<String, Bytes> headers =
        records.headers(page.stream().filter(staged::containsKey).toList());
    List<NextHeader> all = new ArrayList<>();
    for (VersionEntity version : files.versionsStoredAs(page)) {
      Bytes header = headers.get(version.objectId());
      Sent sent =
          header == null
              ? null
              : new Sent(header, requireNonNull(staged.get(version.objectId())).uploadId());
      rule.apply(version, sent).ifPresent(all::add);
    }
    return all;
  }

  private List<NextHeader> replace(FileEntity target, List<NextHeader> page) {
    Consumer<RoleStanza> unused =
        checks.unusedAmong(page.stream().map(NextHeader::stanza).toList());
    for (NextHeader next : page) {
      unused.accept(next.stanza());
      VersionEntity version = replacing.replace(target, next);
      if (version.version() == target.version()) {
        files.reloaded(target).follow(version);
      }
    }
    return page;
  }
}
