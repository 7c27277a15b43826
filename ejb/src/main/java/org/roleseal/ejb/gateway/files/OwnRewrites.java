package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.holds.Holds;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.FormerStanzaRecords;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.Recaller;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Renames an own file or shares it again. Earlier versions that expired or were recalled may lack a
 * new header, and are withdrawn. Needs the owner's lock.
 */
@ApplicationScoped
public class OwnRewrites {
  @Inject private Readers readers;
  @Inject private Catalogue catalogue;
  @Inject private HeaderChecks checks;
  @Inject private StagedHeaders staged;
  @Inject private FileRecords files;
  @Inject private FormerStanzaRecords formerStanzas;
  @Inject private RecallRecords recalls;
  @Inject private Holds holds;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /** Undoes the owner's recall of the file, but not that of versions which a later one replaced. */
  Rewritten share(Epoch epoch, FileEntity file, String rewriteId) {
    recalls.recallAllOf(file.id(), Recaller.OWNER);
    Set<Policy> policies = new HashSet<>();
    return apply(
        epoch,
        file,
        rewriteId,
        new Event(AuditKind.SHARE),
        next -> {
          VersionEntity version = next.version();
          if (policies.add(next.stanza().capsule().policy()) && policies.size() > 1) {
            throw Refusal.invalid(
                "Sharing gives every version one policy: make the headers again.");
          } else if (version.version() == file.version()) {
            checkReachesReaders(epoch, next);
          }
          if (file.recalled()) {
            version.lift(Recaller.OWNER);
          } else if (version.recalled()) {
            version.withdraw();
          }
          version.markShared();
        });
  }

  /**
   * Recalls nothing, so it may not change who reads. For the same reason a retired role may stay.
   */
  Rewritten rename(Epoch epoch, FileEntity file, String rewriteId, String name) {
    if (files.named(file.ownerId(), name).isPresent()) {
      throw Refusal.invalid(
          "You have a file called " + Names.quote(name) + " already: choose another name.");
    }
    holds.checkRename(file, name);
    Event event = new Event(AuditKind.RENAME).detail("was " + Names.quote(file.name()));
    file.rename(name);
    return apply(
        epoch,
        file,
        rewriteId,
        event,
        next -> {
          if (!Replacements.keepsTerms(next.version(), next.stanza())) {
            throw Refusal.invalid(
                "Renaming keeps each version's policy and expiry: share it instead.");
          }
        });
  }

  private Rewritten apply(
      Epoch epoch, FileEntity file, String rewriteId, Event event, Consumer<NextHeader> terms) {
    Set<RoleId> reach = epoch.reach(readers.roles(file.ownerId()));
    var passed = new Passed();
    StagedHeaders.Rule rule =
        (version, sent) -> {
          if (sent == null || version.recalledByAdministrator()) {
            passOver(file, version);
            return Optional.empty();
          }
          NextHeader next =
              sent.checkedAs(checks.checked(epoch, file.ownerId(), sent.header(), passed), version);
          terms.accept(next);
          keepReadable(epoch.organisation(), reach, next);
          return Optional.of(next);
        };
    Rewritten done = staged.apply(file, file, rewriteId, rule);
    trail.record(
        trail.describe(
            done.last().rekeys() ? event.detail("rekeyed") : event, done.last().stanza()));
    return done;
  }

  private void passOver(FileEntity file, VersionEntity version) {
    if (!version.hasEnded(clock.instant()) || version.version() == file.version()) {
      throw file.recalledByAdministrator()
          ? Keeping.boundByAdministrator()
          : Replacements.changedMeanwhile();
    }
    version.withdraw();
    recalls.withdraw(version);
  }

  private void checkReachesReaders(Epoch epoch, NextHeader latest) {
    Instant expires = latest.stanza().contents().expires();
    if (expires != null
        && expires.equals(latest.version().expires())
        && !clock.instant().isBefore(expires)) {
      throw Refusal.invalid(
          "This file expired at " + expires + ": share it with a new expiry, or with none.");
    }
    checks.checkReachesReaders(epoch, latest.stanza(), new Passed());
  }

  /**
   * Lets an owner who shares a file to roles that they do not hold still open it after an expiry or
   * a recall.
   */
  private void keepReadable(OrganisationId home, Set<RoleId> reach, NextHeader next) {
    VersionEntity version = next.version();
    if (!Collections.disjoint(reach, next.stanza().capsule().policy().rolesIn(home))) {
      formerStanzas.forget(version);
    } else if (!Collections.disjoint(reach, version.policy().rolesIn(home))) {
      formerStanzas.keep(version, catalogue.stanza(version).body());
    }
  }
}
