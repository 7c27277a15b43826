package org.roleseal.client.entries;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.roleseal.api.wire.Batches;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.client.RolesealException;
import org.roleseal.client.port.SpacePort;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;

/**
 * Gets a space's entries from the gateway, and accepts only those that an editor signed and that
 * are not behind what this device has seen.
 *
 * <p>An honest answer can look old, if another thread or process has seen a change since it was
 * given. So a doubt is settled by asking again, against what was known before that second question.
 */
public final class SignedEntries {
  private final SpacePort port;
  private final KnownSpace space;
  private final SeenEntries seen;

  public SignedEntries(Session session, KnownSpace space) throws IOException {
    this.space = space;
    port = session.gateway().spaces();
    seen = new SeenEntries(session, space);
  }

  public SeenEntries seen() {
    return seen;
  }

  /** Checks a page of a listing. An entry that comes back may have moved or been removed since. */
  public Checked accept(List<ListedEntry> listed) throws IOException {
    Checked verified = verify(listed);
    Set<String> behind = advance(verified.good());
    verified.good().removeIf(one -> behind.contains(one.id()));
    verified.add(withIds(behind));
    return verified;
  }

  /** In the bin or not. An id that this device has not seen, and the gateway lacks, is left out. */
  public Checked withIds(Collection<String> ids) throws IOException {
    Checked all = Checked.none();
    for (List<String> some :
        Batches.of(ids.stream().distinct().toList(), EntryLookup.MAX_WANTED, _ -> 0, 0)) {
      all.add(settle(some));
    }
    return all;
  }

  /** Throws if the entry is bad. */
  public Optional<SignedEntry> withId(String id) throws IOException {
    return allGood(withIds(List.of(id))).stream().findAny();
  }

  /** What the gateway has under these tags, unchecked, for {@link #withTag}. */
  public List<ListedEntry> offeredFor(List<Bytes> tags) throws IOException {
    return lookup(List.of(), tags);
  }

  /** The entry out of the bin that has this tag. Throws if it is bad, or if one is withheld. */
  public Optional<SignedEntry> withTag(Bytes tag, List<ListedEntry> offered) throws IOException {
    List<SignedEntry> found =
        allGood(
            accept(
                offered.stream()
                    .filter(one -> parse(one).map(entry -> entry.tag().equals(tag)).orElse(true))
                    .toList()));
    Set<String> claimants = new HashSet<>();
    found.forEach(one -> claimants.add(one.id()));
    seen.withTag(tag).forEach(one -> claimants.add(one.id()));
    if (claimants.size() > 1 || claimants.size() > found.size()) {
      found = allGood(withIds(claimants));
    }
    List<SignedEntry> holders = found.stream().filter(one -> one.hasTag(tag)).distinct().toList();
    if (holders.size() > 1) {
      Position one = holders.getLast().position();
      throw new BadEntry(one.id(), one.parentId(), BadEntry.Kind.CLASHING).failure(space);
    }
    return holders.stream().findAny();
  }

  /** Refuses a version of a file unless its signed entry has reached it. */
  public void checkVersion(String fileId, long version) throws IOException {
    Seen known = seen.withIds(List.of(fileId)).get(fileId);
    if ((known == null || known.version() < version)
        && withId(fileId).filter(one -> one.position().version() >= version).isEmpty()) {
      throw new RolesealException.Damaged(
          "The gateway lists a version in %s that no signed entry has: tell an administrator."
              .formatted(Names.quote(space.path())));
    }
  }

  /** What the gateway has under an id, though no editor may have signed it. */
  public Optional<Entry> unverified(String id) throws IOException {
    return lookup(List.of(id), List.of()).stream()
        .flatMap(one -> parse(one).stream())
        .filter(
            entry ->
                entry.position().id().equals(id) && entry.position().spaceId().equals(space.id()))
        .findAny();
  }

  private Checked settle(List<String> ids) throws IOException {
    Map<String, Seen> before = seen.withIds(ids);
    Checked answer = verify(lookup(ids, List.of()));
    Map<String, SignedEntry> signed = new HashMap<>();
    answer.good().forEach(one -> signed.put(one.id(), one));
    Map<String, BadEntry> forged = new HashMap<>();
    answer.bad().forEach(one -> forged.put(one.id(), one));
    Checked settled = Checked.none();
    for (String id : ids) {
      Seen known = before.get(id);
      SignedEntry given = signed.get(id);
      if (given != null && (known == null || known.leadsTo(Seen.of(given.entry())))) {
        settled.good().add(given);
      } else if (known != null) {
        BadEntry.Kind lack = forged.containsKey(id) ? BadEntry.Kind.FORGED : BadEntry.Kind.WITHHELD;
        settled
            .bad()
            .add(
                new BadEntry(id, known.parentId(), given == null ? lack : BadEntry.Kind.WENT_BACK));
      } else {
        Optional.ofNullable(forged.get(id)).ifPresent(settled.bad()::add);
      }
    }
    advance(settled.good());
    return settled;
  }

  private Set<String> advance(List<SignedEntry> verified) throws IOException {
    return verified.isEmpty()
        ? Set.of()
        : seen.advance(verified.stream().map(SignedEntry::entry).toList());
  }

  /** The signatures are most of the cost of a long listing, so all cores check them. */
  private Checked verify(List<ListedEntry> listed) {
    Checked all = Checked.none();
    listed.parallelStream().map(this::verify).toList().forEach(all::add);
    return all;
  }

  private Checked verify(ListedEntry listed) {
    Optional<Entry> parsed = parse(listed);
    if (parsed.isEmpty()) {
      return new Checked(List.of(), List.of(new BadEntry("", "", BadEntry.Kind.FORGED)));
    }
    try {
      Entry entry = parsed.get().verify(space.id(), space.space().editorKey());
      return new Checked(List.of(new SignedEntry(entry, listed)), List.of());
    } catch (DamagedException e) {
      Position claimed = parsed.get().position();
      return new Checked(
          List.of(), List.of(new BadEntry(claimed.id(), claimed.parentId(), BadEntry.Kind.FORGED)));
    }
  }

  private List<SignedEntry> allGood(Checked checked) throws RolesealException {
    if (!checked.bad().isEmpty()) {
      throw checked.bad().getFirst().failure(space);
    }
    return checked.good();
  }

  private List<ListedEntry> lookup(List<String> ids, List<Bytes> tags) throws IOException {
    return port.lookup(space.originId(), space.id(), new EntryLookup(ids, tags)).entries();
  }

  private static Optional<Entry> parse(ListedEntry listed) {
    try {
      return Optional.of(Entry.parse(listed.entry()));
    } catch (DamagedException e) {
      return Optional.empty();
    }
  }
}
