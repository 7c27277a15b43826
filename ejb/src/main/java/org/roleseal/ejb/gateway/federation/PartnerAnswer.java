package org.roleseal.ejb.gateway.federation;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.BoundedJson;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.erasure.KnownErasures;
import org.roleseal.api.wire.federation.EntryPage;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.federation.FoundFiles;
import org.roleseal.api.wire.federation.NamedFiles;
import org.roleseal.api.wire.federation.NamedFiles.NamedFile;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.space.Entry;
import org.roleseal.ejb.Refusal;

/**
 * What a partner's gateway has answered. Each method reads it as one kind of answer, keeps only
 * what was asked for, and refuses it if it is not well formed.
 */
final class PartnerAnswer {
  /** The most entries of a space in one answer. */
  private static final int MAX_ENTRIES = 1000;

  private final String partner;
  private final byte[] json;

  PartnerAnswer(String partner, byte[] json) {
    this.partner = partner;
    this.json = json;
  }

  SignedBoard board() {
    return read(SignedBoard.class);
  }

  Map<Bytes, Bytes> kemKeys(List<Bytes> hashes) {
    Map<Bytes, Bytes> keys = new HashMap<>();
    read(KemKeys.class).keys().stream()
        .filter(key -> key.length() == KemPublicKey.LENGTH)
        .forEach(key -> keys.put(KemPublicKey.hashOf(key), key));
    keys.keySet().retainAll(Set.copyOf(hashes));
    return keys;
  }

  Translation translation(TranslationRequest request) {
    Translation translation = read(Translation.class);
    Bytes released = translation.released();
    if (request.deviceKey() != null
        && (released == null || released.length() != KemPublicKey.WRAPPED_LENGTH)) {
      throw notValid("It lacks the partner's share of the file's key.");
    }
    return translation;
  }

  List<NamedFile> namedFiles(Set<Bytes> capsuleIds) {
    List<NamedFile> files =
        read(NamedFiles.class).files().stream()
            .limit(capsuleIds.size())
            .filter(file -> capsuleIds.contains(file.capsuleId()))
            .toList();
    files.forEach(file -> checkForm(file.fileId(), file.name()));
    return files;
  }

  List<FoundFile> foundFiles(int limit) {
    List<FoundFile> files = read(FoundFiles.class).files().stream().limit(limit).toList();
    for (FoundFile file : files) {
      parsed(file::parsedPolicy);
      checkForm(file.id(), file.name());
    }
    return files;
  }

  Fetched fetched(int limit) {
    return new Fetched(read(Fetched.class).versions().stream().limit(limit).toList());
  }

  /** A partner's space can only be read, whatever the partner says. */
  SealedSpaceKeys spaceKeys() {
    return new SealedSpaceKeys(SpaceRight.READ, read(SealedSpaceKeys.class).nameKey(), null);
  }

  FoundEntries foundEntries() {
    FoundEntries found = read(FoundEntries.class);
    checkSize(found.entries());
    return found;
  }

  Page<ListedEntry> children() {
    EntryPage page = read(EntryPage.class);
    checkSize(page.items());
    return new Page<>(page.items(), page.next());
  }

  ChangeFeed changes() {
    ChangeFeed changes = read(ChangeFeed.class);
    checkSize(changes.entries());
    return changes;
  }

  KnownErasures knownErasures() {
    return read(KnownErasures.class);
  }

  /** The rest is for a device to check, which sets a bad entry aside and shows the others. */
  private void checkSize(List<ListedEntry> entries) {
    if (entries.size() > MAX_ENTRIES
        || entries.stream().anyMatch(one -> one.entry().length() > Entry.MAX_LENGTH)) {
      throw Refusal.damaged(
          "The partner "
              + partner
              + " gave more or longer entries than an answer may hold: tell an administrator.");
    }
  }

  private void checkForm(String id, String name) {
    if (!parsed(() -> Ids.parse(id, "a file")).equals(id)
        || !parsed(() -> Names.checkFileName(name)).equals(name)) {
      throw notValid("A file's id or name is not in its one form.");
    }
  }

  private <T> T read(Class<T> type) {
    return parsed(() -> BoundedJson.PARTNERS_ANSWER.read(json, type));
  }

  private <T> T parsed(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (InvalidInputException e) {
      throw notValid(requireNonNull(e.getMessage()));
    }
  }

  private Refusal notValid(String why) {
    return Refusal.damaged("The partner " + partner + " gave an answer that is not valid. " + why);
  }
}
