package org.roleseal.ejb.gateway.spaces;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.spaces.EntryChanges;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.holds.Holds;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;

/** Lets editors make folders, and rename, move, remove and restore entries. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class EntryChangesBean {
  @Inject private Callers callers;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private EntryRecords records;
  @Inject private SpaceReading reading;
  @Inject private Transactions transactions;
  @Inject private Holds holds;
  @Inject private Trail trail;

  /** Makes all the changes in order, or none. Returns each entry once, as it is afterwards. */
  public FoundEntries change(String spaceId, EntryChanges changes) {
    String id = Ids.parse(spaceId, "a space");
    if (changes.entries().size() > EntryChanges.MAX_ENTRIES) {
      throw Refusal.tooLarge(
          "One request changes at most %d entries: send smaller batches."
              .formatted(EntryChanges.MAX_ENTRIES));
    }
    String userId = callers.current().id();
    return trail.guard(
        () -> attempt(id, changes),
        () -> {
          VerifyingKey key = editing(userId, id).space().editorKey();
          List<Entry> signed =
              changes.entries().stream().map(one -> Entry.parse(one).verify(id, key)).toList();
          return new FoundEntries(
              reading.describe(transactions.call(() -> apply(userId, id, signed))));
        });
  }

  private List<EntryEntity> apply(String userId, String spaceId, List<Entry> signed) {
    Tree tree = trees.lock(spaceId);
    SpaceAccess access = editing(userId, spaceId);
    Set<String> done = alreadyMade(tree, signed);
    List<Event> events = new ArrayList<>();
    for (Entry next : signed) {
      Position position = next.position();
      if (!done.contains(position.id())) {
        Optional<EntryEntity> current = tree.find(position.id());
        current.ifPresent(entry -> holds.checkMove(entry, position.parentId()));
        events.add(event(access, current.orElse(null), position));
        tree.change(next, userId);
      }
    }
    trail.record(events);
    return signed.stream()
        .map(entry -> entry.position().id())
        .distinct()
        .flatMap(id -> tree.find(id).stream())
        .toList();
  }

  /** The entries whose last revision here is the stored one, as when an answer was lost. */
  private static Set<String> alreadyMade(Tree tree, List<Entry> signed) {
    return signed.stream()
        .collect(
            Collectors.toMap(entry -> entry.position().id(), entry -> entry, (_, last) -> last))
        .values()
        .stream()
        .flatMap(
            last ->
                tree
                    .find(last.position().id())
                    .filter(stored -> stored.signed().equals(last.encode()))
                    .stream())
        .map(EntryEntity::id)
        .collect(Collectors.toSet());
  }

  private SpaceAccess editing(String userId, String spaceId) {
    return rights.require(userId, spaceId, SpaceRight.EDIT).writable();
  }

  private static Event event(SpaceAccess access, @Nullable EntryEntity current, Position next) {
    Event event = Trail.aboutEntry(kindOf(current, next), access.epoch(), access.id(), next.id());
    boolean moved = current != null && !current.parentId().equals(next.parentId());
    return moved ? event.detail("to another folder") : event;
  }

  /** A refusal is put down to the first change that was asked for. */
  private Event attempt(String spaceId, EntryChanges changes) {
    try {
      Position first =
          Entry.parse(changes.entries().stream().findFirst().orElse(Bytes.EMPTY)).position();
      return new Event(kindOf(records.find(spaceId, first.id()).orElse(null), first))
          .file(SpaceMention.of(spaceId, first.id()));
    } catch (DamagedException _) {
      return new Event(AuditKind.REFUSAL).file(SpaceMention.of(spaceId));
    }
  }

  private static AuditKind kindOf(@Nullable EntryEntity current, Position next) {
    if (current == null) {
      return AuditKind.FOLDER_MADE;
    } else if (next.removed()) {
      return AuditKind.REMOVE;
    }
    return current.isPresent() ? AuditKind.RENAME : AuditKind.RESTORE;
  }
}
