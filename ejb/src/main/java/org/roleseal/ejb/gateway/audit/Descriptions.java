package org.roleseal.ejb.gateway.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.roleseal.api.wire.federation.NamedFiles.NamedFile;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.SpaceRules;
import org.roleseal.persistence.gateway.StanzaFacts;
import org.roleseal.persistence.gateway.StoredAs;

/** What the trail says of some stanzas, for which the database has been asked already. */
public final class Descriptions {
  private final Epoch epoch;
  private final StanzaFacts facts;
  private final Map<Bytes, NamedFile> partners = new HashMap<>();
  private final Function<OrganisationId, String> names;

  Descriptions(Epoch epoch, StanzaFacts facts, Function<OrganisationId, String> names) {
    this.epoch = epoch;
    this.facts = facts;
    this.names = names;
  }

  /** Returns descriptions that also know the names of these partners' files. */
  public Descriptions with(List<NamedFile> partnersFiles) {
    partnersFiles.forEach(file -> partners.put(file.capsuleId(), file));
    return this;
  }

  /** Adds a stanza's capsule and roles, its stored file, and its owner here or else its writer. */
  public Event add(Event event, RoleStanza stanza) {
    roles(epoch.board(), event.capsule(stanza.capsuleId()), stanza.capsule().policy());
    if (stanza.spaceId().isPresent()) {
      return inSpace(event, stanza);
    }
    StoredAs own = facts.storedAs(stanza).orElse(null);
    if (own != null) {
      return event
          .subject(own.ownerId(), own.ownerName())
          .file(own.fileId(), own.fileName())
          .detail("version " + own.version());
    }
    NamedFile theirs = partners.get(stanza.capsuleId());
    if (theirs != null) {
      event.file(theirs.fileId(), theirs.name()).detail("version " + theirs.version());
    }
    return writer(event, stanza.writer());
  }

  /** What is in a space has no owner, and goes by the ids that its stanza names. */
  private Event inSpace(Event event, RoleStanza stanza) {
    OrganisationId origin = stanza.capsule().origin();
    if (origin.equals(epoch.organisation())) {
      SpaceRules.mention(stanza).ifPresent(event::file);
    } else {
      event.partner(origin, names.apply(origin));
      Optional.ofNullable(partners.get(stanza.capsuleId()))
          .ifPresent(theirs -> event.file(theirs.fileId(), theirs.name()));
    }
    SpaceRules.slotOf(stanza).ifPresent(slot -> event.detail("version " + slot.version()));
    SpaceRules.keyIn(stanza)
        .ifPresent(key -> event.detail(key.editorKey() ? "editor key" : "name key"));
    return event;
  }

  static Event roles(Board board, Event event, Policy policy) {
    policy
        .rolesIn(board.organisation())
        .forEach(role -> event.role(role, board.nameOf(role).orElse(role.toString())));
    return event;
  }

  /** A user id that another organisation supplies must never be mistaken for one of ours. */
  private Event writer(Event event, DeviceCertificate writer) {
    OrganisationId origin = writer.origin();
    if (origin.equals(epoch.organisation())) {
      return event.subject(writer.userId(), writer.userName());
    }
    String name = names.apply(origin);
    return event
        .partner(origin, name)
        .subject(origin + "/" + writer.userId(), name + "/" + writer.userName());
  }
}
