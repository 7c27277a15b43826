package org.roleseal.ejb.audit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.Blanked;
import org.roleseal.api.wire.audit.NewRecord;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.erasure.SafeguardRecords;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/**
 * Gathers what a record will say. Any text may be given: it is made printable, and cut to what the
 * record holds.
 */
public final class Event {
  private static final int MAX_TEXT = 1024;

  private final List<Named> roles = new ArrayList<>();
  private AuditKind kind;
  private @Nullable AuditKind attempt;
  private @Nullable Named actor;
  private @Nullable Named subject;
  private @Nullable Named device;
  private @Nullable Named file;
  private @Nullable Named partner;
  private @Nullable String capsule;
  private @Nullable String detail;
  private @Nullable Bytes blanked;

  public Event(AuditKind kind) {
    this.kind = kind;
  }

  public static Event of(SafeguardRecords.Line line) {
    Event event = new Event(line.kind());
    Optional.ofNullable(line.file()).ifPresent(its -> event.file(its.id(), its.name()));
    return line.detail().isEmpty() ? event : event.detail(line.detail());
  }

  /** Names the actor. This is needed only when the actor is not the caller. */
  public Event by(Named who) {
    actor = named(who.id(), who.name());
    return this;
  }

  /** The person it is done to; for a file, its owner. */
  public Event subject(String userId, String name) {
    subject = named(userId, name);
    return this;
  }

  /** Adds a role of this organisation. */
  public Event role(RoleId id, String name) {
    roles.add(named(id.toString(), name));
    return this;
  }

  public Event device(String id, String name) {
    device = named(id, name);
    return this;
  }

  public Event file(String id, String name) {
    file = named(id, name);
    return this;
  }

  /** Names a space, or an entry in it, by their ids. */
  public Event file(SpaceMention mention) {
    file = mention.named();
    return this;
  }

  public Event partner(OrganisationId id, String name) {
    partner = named(id.toString(), name);
    return this;
  }

  /** Names an erasure or a hold, whose id stands where a header's would. */
  public Event concerning(String id) {
    capsule = id;
    return this;
  }

  public Event capsule(Bytes id) {
    capsule = id.hex();
    return this;
  }

  /** Adds a few words for a person to read. They must hold no secret. */
  public Event detail(String words) {
    detail = fit(detail == null ? words : detail + "; " + words);
    return this;
  }

  /** Turns this into the refusal of what it was to be. */
  public Event refused(String sentence) {
    if (kind != AuditKind.REFUSAL) {
      attempt = kind;
      kind = AuditKind.REFUSAL;
    }
    return detail(sentence);
  }

  /** Says what is reapplied. */
  public Event again(Revocation lost) {
    AuditEvent first = lost.event();
    attempt = lost.kind();
    actor = Named.SYSTEM;
    subject = first.subject();
    roles.addAll(first.roles());
    device = first.device();
    file = first.file();
    partner = first.partner();
    capsule = first.capsule();
    detail = first.detail();
    return this;
  }

  /** What this takes away, if anything. */
  public Optional<Revocation> revocation(Instant time) {
    return Revocation.in(time, finish(Named.SYSTEM));
  }

  /** Lists what an erasure has blanked, in place of any list that this had. */
  Event vouchingFor(List<Blanked> records) {
    if (kind != AuditKind.ERASURE) {
      throw new IllegalStateException("Only an erasure vouches for blanked records.");
    }
    blanked = Blanked.encode(records);
    return this;
  }

  /** What the system does by itself has no address, whoever's request set it off. */
  NewRecord finish(Named caller, @Nullable String address) {
    AuditEvent event = finish(caller);
    return NewRecord.of(event, event.actor().equals(Named.SYSTEM) ? null : address, blanked);
  }

  private AuditEvent finish(Named caller) {
    return new AuditEvent(
        kind.word(),
        attempt == null ? null : attempt.word(),
        actor == null ? named(caller.id(), caller.name()) : actor,
        subject,
        List.copyOf(roles),
        device,
        file,
        partner,
        capsule,
        detail);
  }

  private static Named named(String id, String name) {
    return new Named(fit(id), fit(name));
  }

  private static String fit(String text) {
    return Names.printable(text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT - 1) + "…" : text);
  }
}
