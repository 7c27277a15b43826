package org.roleseal.inprocess.spaces.gateway;

import static org.roleseal.inprocess.spaces.gateway.Practice.EDITOR;
import static org.roleseal.inprocess.spaces.gateway.Practice.READER;
import static org.roleseal.inprocess.spaces.gateway.Practice.ok;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.roleseal.api.files.Usage;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryChanges;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.Authorship;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;
import org.roleseal.fixture.Call;

/**
 * A space by plain requests, so that a test can send what no client would. Its name key is not the
 * space's, which a gateway cannot tell.
 */
final class PlainSpace {
  /** A version as it was stored, with the entry that came with it. */
  record Version(Entry entry, Sealed sealed, Authorship authorship, RoleStanza stanza) {
    String id() {
      return entry.position().id();
    }

    long number() {
      return entry.position().version();
    }
  }

  /** An upload that lacks only its commit. */
  record Draft(String account, String uploadId, Version version, Commit commit) {}

  final String id;
  final String name;
  final SigningKey editorKey;
  private final Practice practice;
  private final NameKey names = NameKey.generate();

  PlainSpace(Practice practice, String id, String name, SigningKey editorKey) {
    this.practice = practice;
    this.id = id;
    this.name = name;
    this.editorKey = editorKey;
  }

  Call call(String account, String route) {
    return practice.home.call(account, "/gateway/spaces/" + id + route);
  }

  Entry sign(Position position, String entryName) {
    return signWith(editorKey, position, entryName);
  }

  Entry signWith(SigningKey key, Position position, String entryName) {
    return Entry.sign(key, names, position, new Attributes(entryName, Instant.EPOCH, false));
  }

  Entry newFolder(String parentId, String entryName) {
    return sign(Position.newFolder(id, parentId), entryName);
  }

  Entry newFile(String parentId, String entryName) {
    return sign(Position.newFile(id, parentId), entryName);
  }

  /** The revision after this one, under the same name. */
  Entry next(Entry entry, UnaryOperator<Position> change) {
    return sign(change.apply(entry.position()), names.attributesOf(entry).name());
  }

  Call.Answer send(String account, Entry... entries) {
    return call(account, "/changes")
        .post(new EntryChanges(Stream.of(entries).map(Entry::encode).toList()));
  }

  Entry make(Entry entry) {
    ok(send(EDITOR, entry));
    return entry;
  }

  String mkdir(String parentId, String entryName) {
    return make(newFolder(parentId, entryName)).position().id();
  }

  ListedEntry listed(String entryId) {
    return lookUp(List.of(entryId), List.of()).getFirst();
  }

  List<ListedEntry> lookUp(List<String> ids, List<Bytes> tags) {
    return ok(call(READER, "/lookups").post(new EntryLookup(ids, tags)))
        .as(FoundEntries.class)
        .entries();
  }

  /** The ids on the first page of a listing of entries. */
  List<String> ids(String route) {
    return ok(call(READER, route).get())
        .json()
        .path("items")
        .valueStream()
        .map(item -> Bytes.of(Base64.getDecoder().decode(item.path("entry").asString())))
        .map(entry -> Entry.parse(entry).position().id())
        .toList();
  }

  List<String> children(String folderId) {
    return ids("/entries/" + folderId + "/children");
  }

  ChangeFeed feed(String feed, long after) {
    return ok(call(READER, "/changes?feed=" + feed + "&after=" + after).get()).as(ChangeFeed.class);
  }

  Usage usage() {
    return ok(call(READER, "/usage").get()).as(Usage.class);
  }

  Call.Answer purge(String account, String entryId) {
    return call(account, "/bin/" + entryId).send("DELETE", BodyPublishers.noBody());
  }

  /** Seals to today's policy. */
  Sealer sealer(String account) throws IOException {
    return practice.sealer(
        account, boards -> boards.sealable(boards.home().space(id).orElseThrow()), null);
  }

  Authorship authorship(String account, String entryId, long version, Sealed sealed)
      throws IOException {
    return Authorship.of(
        practice.author(account), new Slot(id, entryId, version), sealed.digest(), Instant.now());
  }

  Bytes header(Sealer sealer, String entryId, long version, Sealed sealed, Authorship authorship) {
    Slot slot = new Slot(id, entryId, version);
    return sealer
        .headerInSpace(
            sealed.key(),
            Binding.inSpace(editorKey, slot, authorship, sealed.digest()),
            Instant.now())
        .encode();
  }

  Draft draft(String account, Entry entry) throws IOException {
    return draft(account, entry, sealer(account));
  }

  Draft draft(String account, Entry entry, Sealer sealer) throws IOException {
    String entryId = entry.position().id();
    long number = entry.position().version();
    Sealed sealed = Sealed.of(100);
    Authorship authorship = authorship(account, entryId, number, sealed);
    Bytes header = header(sealer, entryId, number, sealed, authorship);
    return new Draft(
        account,
        sealed.send(practice.home, account, entryId, id),
        new Version(entry, sealed, authorship, stanzaOf(header)),
        new Commit(entryId, number, header, null, entry.encode()));
  }

  Call.Answer commit(Draft draft) {
    return commit(draft, draft.commit());
  }

  Call.Answer commit(Draft draft, Commit commit) {
    return practice
        .home
        .call(draft.account(), "/gateway/uploads/" + draft.uploadId() + "/commit")
        .post(commit);
  }

  Version write(String account, Entry entry) throws IOException {
    Draft draft = draft(account, entry);
    ok(commit(draft));
    return draft.version();
  }

  Version writeNext(String account, Version last) throws IOException {
    return write(account, next(last.entry(), Position::withNextVersion));
  }

  static RoleStanza stanzaOf(Bytes header) throws IOException {
    return RoleStanza.in(Header.parse(header)).orElseThrow();
  }
}
