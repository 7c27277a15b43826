package org.roleseal.ejb.gateway.erasure;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.erasure.ErasedEntry;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.ErasureSelection;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.audit.TypedNames;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.SpaceRules;
import org.roleseal.ejb.gateway.files.Catalogue;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.persistence.gateway.CapsuleEntity;
import org.roleseal.persistence.gateway.ErasureRecords;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.TraceRecords;

/** Finds what a selection means, among what the caller may know of. */
@ApplicationScoped
public class Choosing {
  @Inject private Gateway gateway;
  @Inject private Readers readers;
  @Inject private ReaderRecords users;
  @Inject private SpaceRights rights;
  @Inject private Catalogue catalogue;
  @Inject private GatewayChain capsules;
  @Inject private TraceRecords records;
  @Inject private Traces traces;
  @Inject private ErasureRecords erasures;

  Choice of(Caller caller, ErasureSelection selection) {
    int given = selection.names().size() + selection.entries().size() + selection.stanzas().size();
    if (given == 0) {
      throw Refusal.invalid("Name a file or a folder to erase.");
    }
    Traces.checkCount(given);
    var choice = new Choice();
    String ownerId = ownerId(caller, selection.owner());
    selection.names().forEach(name -> addOwn(choice, caller, selection, ownerId, name));
    selection.entries().forEach(entry -> addEntry(choice, caller, entry, selection.recursive()));
    selection.stanzas().forEach(stanza -> addSealed(choice, caller, RoleStanza.verify(stanza)));

    for (Trace earlier : traces.of(traces.before(choice.whole.keySet()))) {
      choice.whole.put(earlier.id(), earlier);
      choice.earlier.add(earlier.id());
    }
    choice.staying.keySet().removeAll(choice.whole.keySet());
    Traces.checkCount(choice.whole.size() + choice.staying.size());
    return choice;
  }

  /** Null for anyone. */
  private @Nullable String ownerId(Caller caller, @Nullable String owner) {
    if (owner == null) {
      return caller.seesAll() ? null : caller.id();
    }
    List<String> ids = users.find(owner).isPresent() ? List.of(owner) : users.idsNamed(owner);
    if (!caller.seesAll() && !ids.contains(caller.id())) {
      throw notYours();
    } else if (caller.seesAll() && ids.size() != 1) {
      throw Refusal.invalid(
          "There is no user "
              + Names.quote(owner)
              + ", or several have had that name: give an id from 'users list'.");
    }
    return caller.seesAll() ? ids.getFirst() : caller.id();
  }

  private void addOwn(
      Choice choice,
      Caller caller,
      ErasureSelection selection,
      @Nullable String ownerId,
      String given) {
    String name = Names.checkFileName(given.replaceFirst("/$", ""));
    if (Ids.isId(given) && addById(choice, caller, Ids.parse(given, "a file"))) {
      return;
    }
    List<String> below = records.named(name, true, ownerId, Erasure.MAX_FILES + 1);
    Set<String> ids =
        new LinkedHashSet<>(
            given.endsWith("/")
                ? List.of()
                : records.named(name, false, ownerId, Erasure.MAX_FILES + 1));
    if (!given.endsWith("/")) {
      choice.fileNames.add(name);
    }
    if (selection.recursive()) {
      ids.addAll(below);
      choice.folderNames.add(name);
    } else if (ids.isEmpty() && !below.isEmpty()) {
      throw isAFolder();
    }
    List<Trace> found = traces.of(ids);
    if (found.isEmpty()) {
      checkTyped(caller, name, selection.recursive());
      choice.onlyTyped.add(name);
    } else if (!selection.allOwners()) {
      checkOneOwner(found);
    }
    for (Trace trace : found) {
      if (trace.stored() == null || choice.isNamed(trace.stored().name())) {
        choice.add(trace);
      } else {
        choice.staying.put(trace.id(), trace);
      }
    }
  }

  /** A folder in a space goes by its path, which shows what it is. */
  private boolean addById(Choice choice, Caller caller, String id) {
    Optional<Trace> found =
        traces.of(List.of(id)).stream()
            .filter(trace -> !trace.headers().isEmpty())
            .filter(
                trace ->
                    caller.seesAll()
                        || trace.ownerId().equals(caller.id())
                        || rights.isManager(trace.spaceId(), caller.id()))
            .findAny();
    found.ifPresent(choice::add);
    return found.isPresent();
  }

  /** Several people may use one name for files that have nothing to do with each other. */
  private void checkOneOwner(List<Trace> found) {
    List<String> ids = found.stream().map(Trace::ownerId).distinct().toList();
    if (ids.size() > 1) {
      String some =
          users.namesOf(ids).values().stream()
              .sorted()
              .limit(10)
              .map(Names::quote)
              .collect(Collectors.joining(", "));
      throw Refusal.invalid(
          "The files of several owners have or had that name, among them "
              + some
              + ": choose one with --owner, or give --all-owners.");
    }
  }

  /**
   * Refuses a name that none of the caller's files had, unless an administrator finds it in the
   * trail.
   */
  private void checkTyped(Caller caller, String name, boolean folder) {
    if (caller.seesAll()) {
      var typed = new TypedNames(List.of(name), folder ? List.of(name) : List.of());
      if (!erasures.mentions(Set.of(), typed::areIn).isEmpty()) {
        return;
      }
    } else if (sees(caller, null, name, null)
        || sees(caller, name + "/", null, null)
        || (Ids.isId(name) && sees(caller, null, null, name))) {
      throw notYours();
    }
    throw Refusal.notFound(
        "No file that you may erase has or had the name "
            + Names.quote(name)
            + ": check it, as case counts.");
  }

  private boolean sees(
      Caller caller, @Nullable String prefix, @Nullable String name, @Nullable String id) {
    Epoch epoch = gateway.epoch();
    var sight =
        new FileFilter.Sight(
            epoch.organisation(), epoch.reach(readers.roles(caller.id())), caller.id());
    return !catalogue.search(sight, new FileSelection(prefix, name, id, null, null, 1)).isEmpty();
  }

  private void addEntry(Choice choice, Caller caller, ErasedEntry wanted, boolean recursive) {
    String spaceId = Ids.parse(wanted.spaceId(), "a space");
    String id = Ids.parse(wanted.id(), "an entry");
    if (caller.seesAll()) {
      rights.toList(caller, spaceId);
    } else {
      rights.require(caller.id(), spaceId, SpaceRight.MANAGE);
    }
    boolean folder = id.equals(spaceId);
    if (!folder) {
      Trace trace =
          traces.of(List.of(id)).stream()
              .filter(one -> spaceId.equals(one.spaceId()))
              .findAny()
              .orElseThrow(() -> Refusal.notFound("The space has no such entry: list it again."));
      choice.add(trace);
      folder = requireNonNull(trace.entry()).isFolder();
    }
    if (folder && !recursive) {
      throw isAFolder();
    } else if (folder) {
      traces.of(traces.below(id)).forEach(choice::add);
    }
  }

  private void addSealed(Choice choice, Caller caller, RoleStanza stanza) {
    if (!stanza.capsule().origin().equals(gateway.epoch().organisation())) {
      throw Refusal.notAllowed(
          "This file comes from another organisation: ask an administrator there to erase it.");
    } else if (SpaceRules.keyIn(stanza).isPresent()) {
      throw Refusal.invalid(
          "This is a space's key, which cannot be erased: name the space's files.");
    }
    Optional<CapsuleEntity> stored = capsules.capsule(stanza.capsuleId());
    if (stored.isEmpty() && (caller.seesAll() || stanza.writer().userId().equals(caller.id()))) {
      choice.detached.add(stanza);
    } else if (stored.isEmpty() || !addById(choice, caller, stored.get().fileId())) {
      throw notYours();
    }
  }

  private static Refusal isAFolder() {
    return Refusal.invalid("This is a folder: add -r to erase all that is or was in it.");
  }

  static Refusal notYours() {
    return Refusal.notAllowed(
        "Only its owner, a manager of its space or an administrator can erase this: ask one.");
  }
}
