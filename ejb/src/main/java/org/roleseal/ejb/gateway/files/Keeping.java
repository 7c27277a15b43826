package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.limits.StoredHeaders;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.FormerStanzaRecords;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.Recaller;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Who keeps a file that has expired or was recalled: the owner of a stored one, the managers of one
 * in a space, and the writer of a detached one. They need a role all the same, or a recall would
 * undo the revocation of theirs.
 */
@ApplicationScoped
public class Keeping {
  /**
   * What its keeper may open.
   *
   * @param stanzas the one that they sent, and then any former one that wraps the same file key
   * @param formerName the name that the header is bound to, if a rename has passed it over
   */
  public record Kept(List<RoleStanza> stanzas, @Nullable String formerName) {}

  @Inject private FileRecords files;
  @Inject private RecallRecords recalls;
  @Inject private FormerStanzaRecords formerStanzas;
  @Inject private Catalogue catalogue;
  @Inject private SpaceRights rights;
  @Inject private StoredHeaders room;

  /**
   * Returns nothing unless this user may still open the file after its expiry or recall. If an
   * administrator recalled it, even that user is refused.
   */
  public Optional<Kept> find(OrganisationId home, String userId, RoleStanza ended) {
    if (!ended.capsule().origin().equals(home)) {
      return Optional.empty();
    }
    Optional<Kept> kept =
        ended.contents().binding() == null
            ? Optional.of(new Kept(List.of(ended), null))
                .filter(_ -> ended.writer().userId().equals(userId))
            : files.versionOf(ended.capsuleId()).flatMap(version -> stored(userId, version, ended));
    if (kept.isPresent() && recalls.isRecalledBy(ended.capsuleId(), Recaller.ADMINISTRATOR)) {
      throw boundByAdministrator();
    }
    return kept;
  }

  static Refusal boundByAdministrator() {
    return Refusal.notAllowed(
        "This file was recalled by an administrator, which binds its owner too: ask one to lift"
            + " that with 'unrecall'.");
  }

  /** Accepts only the header that is stored now, so that a copy which was replaced stays closed. */
  private Optional<Kept> stored(String userId, VersionEntity version, RoleStanza stanza) {
    FileEntity file = files.find(version.fileId()).orElseThrow(Catalogue::noSuchFile);
    if (!(file.ownerId().equals(userId) || rights.isManager(file.spaceId(), userId))
        || !catalogue.stanza(version).capsuleId().equals(stanza.capsuleId())) {
      return Optional.empty();
    }
    room.keep(formerStanzas.length(version));
    Bytes former = formerStanzas.find(version).orElse(null);
    String name = files.nameBoundTo(stanza.capsuleId());
    return Optional.of(
        new Kept(
            former == null ? List.of(stanza) : List.of(stanza, RoleStanza.verify(former)),
            name.equals(file.name()) ? null : name));
  }
}
