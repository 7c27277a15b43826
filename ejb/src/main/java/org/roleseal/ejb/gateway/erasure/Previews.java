package org.roleseal.ejb.gateway.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.erasure.ErasurePreview;
import org.roleseal.api.erasure.ErasureSubject;
import org.roleseal.api.erasure.ErasureSubject.Whereabouts;
import org.roleseal.crypto.board.Space;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.ejb.gateway.holds.Holds;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.PartnerRecords;
import org.roleseal.persistence.gateway.ReaderEntity;
import org.roleseal.persistence.gateway.ReaderRecords;

/** Says what an erasure would take, and what stands in its way. */
@ApplicationScoped
public class Previews {
  @Inject private Gateway gateway;
  @Inject private ReaderRecords users;
  @Inject private FileRecords files;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private Holds holds;
  @Inject private PartnerViews views;
  @Inject private PartnerRecords partners;

  ErasurePreview of(Caller caller, Choice choice) {
    Map<String, String> owners = new HashMap<>();
    List<ErasureSubject> subjects = new ArrayList<>();
    choice
        .all()
        .forEach(
            trace ->
                subjects.add(
                    subject(choice, trace, owners.computeIfAbsent(trace.ownerId(), this::nameOf))));
    choice.detached.forEach(
        stanza ->
            subjects.add(
                bare(
                    stanza.capsuleId().hex(),
                    "",
                    stanza.writer().userName(),
                    Whereabouts.DETACHED)));
    choice.onlyTyped.forEach(name -> subjects.add(bare("", name, "", Whereabouts.TYPED)));
    List<String> told =
        partners.withViews().stream().flatMap(id -> views.lastName(id).stream()).sorted().toList();
    return new ErasurePreview(
        choice.digest(), subjects, choice.headers().size(), told, obstacles(caller, choice));
  }

  /** None has a name, as a refusal is recorded. */
  List<String> obstacles(Caller caller, Choice choice) {
    Set<String> found = new LinkedHashSet<>();
    if (!caller.administrator() && !isKeeper(caller, choice)) {
      found.add(Choosing.notYours().problem().detail());
    }
    List<Trace> own = choice.all().filter(trace -> trace.entry() == null).toList();
    holds
        .obstacle(
            own.stream().map(Trace::id).collect(Collectors.toSet()),
            own.stream().flatMap(trace -> trace.names().stream()).toList(),
            choice.folderNames)
        .ifPresent(found::add);
    choice
        .all()
        .flatMap(trace -> Stream.ofNullable(trace.entry()))
        .collect(Collectors.groupingBy(EntryEntity::spaceId))
        .forEach((spaceId, entries) -> holds.obstacle(spaceId, entries).ifPresent(found::add));
    for (Trace trace : choice.staying.values()) {
      if (trace.stored() != null
          && trace.namesPassedOver(files.versions(trace.id())).anyMatch(choice::isNamed)) {
        found.add(
            "An old version of the file "
                + trace.id()
                + " is still stored under this name: prune it, or erase that file too.");
      }
    }
    return List.copyOf(found);
  }

  /** Whoever may erase a file also erases the names that it had as someone's own. */
  private boolean isKeeper(Caller caller, Choice choice) {
    Set<String> managed = rights.managedBy(caller.id());
    return choice.onlyTyped.isEmpty()
        && choice.detached.stream().allMatch(stanza -> stanza.writer().userId().equals(caller.id()))
        && choice
            .all()
            .allMatch(
                trace ->
                    trace.entry() == null
                        ? trace.ownerId().equals(caller.id()) || choice.earlier.contains(trace.id())
                        : managed.contains(trace.ownerId()));
  }

  private ErasureSubject subject(Choice choice, Trace trace, String owner) {
    boolean whole = choice.whole.containsKey(trace.id());
    List<String> names = trace.names();
    return new ErasureSubject(
        trace.id(),
        names.isEmpty() ? trace.id() : names.getFirst(),
        trace.spaceId(),
        owner,
        trace.entry() != null && trace.entry().isFolder(),
        whole ? stateOf(trace) : trace.movedTo() == null ? Whereabouts.RENAMED : Whereabouts.MOVED,
        whole ? trace.versions() : 0,
        names.stream().skip(1).toList(),
        trace.movedTo());
  }

  private Whereabouts stateOf(Trace trace) {
    EntryEntity entry = trace.entry();
    FileEntity file = trace.stored();
    if (entry == null) {
      return file == null
          ? Whereabouts.PURGED
          : file.isBinned() ? Whereabouts.IN_BIN : Whereabouts.STORED;
    } else if (trees.isPurged(entry.spaceId(), entry.id())) {
      return Whereabouts.PURGED;
    }
    return trees.isInBin(entry.spaceId(), entry.id()) ? Whereabouts.IN_BIN : Whereabouts.STORED;
  }

  private String nameOf(String ownerId) {
    return gateway
        .epoch()
        .board()
        .space(ownerId)
        .map(Space::name)
        .or(() -> users.find(ownerId).map(ReaderEntity::name))
        .orElse(ownerId);
  }

  private static ErasureSubject bare(String id, String name, String owner, Whereabouts state) {
    return new ErasureSubject(id, name, null, owner, false, state, 0, List.of(), null);
  }
}
