package org.roleseal.ejb.gateway.federation;

import static org.roleseal.ejb.gateway.federation.PartnerPort.await;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.BoundedJson;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.erasure.ErasureNotice;
import org.roleseal.api.wire.erasure.KnownErasures;
import org.roleseal.api.wire.federation.EntryPage;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.api.wire.federation.FileSearch;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.federation.FoundFiles;
import org.roleseal.api.wire.federation.NamedFiles;
import org.roleseal.api.wire.federation.NamedFiles.NamedFile;
import org.roleseal.api.wire.federation.NamingRequest;
import org.roleseal.api.wire.federation.RelayedMessage;
import org.roleseal.api.wire.federation.SharedFetch;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.files.Download;

/** The routes of a partner's gateway. Every answer is checked here, where it enters. */
@ApplicationScoped
public class PartnerClient implements PartnerPort {
  /** A listing can do without a partner's files, and waits even less for one that was down. */
  private static final Duration LISTING = Duration.ofSeconds(3);

  private static final Duration LISTING_WHILE_DOWN = Duration.ofMillis(200);

  /** The time-out of calls that hold up a writer, who can go on without their answer. */
  private static final Duration BRIEF = Duration.ofSeconds(5);

  private static final Duration PATIENT = Duration.ofSeconds(20);

  /** A partner reads through its audit trail for an erasure. */
  private static final Duration ERASING = Duration.ofMinutes(5);

  /** The most entries of a space in one answer. */
  private static final int MAX_ENTRIES = 1000;

  /** How release 1 answers a call that it does not have. */
  private static final String NO_SUCH_ROUTE = "There is no such route";

  @Inject private PartnerHttp http;

  @Override
  public void relay(Introduction partner, Bytes message) {
    await(http.call(partner, PartnerHttp.RELAY, new RelayedMessage(message), PATIENT));
  }

  @Override
  public SignedBoard view(Partner partner, long knownEpoch) {
    return await(view(partner, knownEpoch, BRIEF));
  }

  @Override
  public CompletableFuture<SignedBoard> viewForListing(Partner partner, long knownEpoch) {
    return view(partner, knownEpoch, http.isDown(partner.id()) ? LISTING_WHILE_DOWN : LISTING);
  }

  private CompletableFuture<SignedBoard> view(Partner partner, long knownEpoch, Duration wait) {
    String target = "/federation/board?known=" + knownEpoch + "&format=" + RoleStanza.FORMAT;
    return http.call(partner.introduction(), target, null, wait)
        .thenApply(
            answer ->
                checked(
                    partner, () -> BoundedJson.PARTNERS_ANSWER.read(answer, SignedBoard.class)));
  }

  @Override
  public Map<Bytes, Bytes> kemKeys(Partner partner, List<Bytes> hashes) {
    var request = new KemKeysRequest(partner.id().toString(), hashes);
    byte[] answer =
        await(http.call(partner.introduction(), "/federation/kem-keys", request, BRIEF));
    Map<Bytes, Bytes> keys = new HashMap<>();
    checked(partner, () -> BoundedJson.PARTNERS_ANSWER.read(answer, KemKeys.class)).keys().stream()
        .filter(key -> key.length() == KemPublicKey.LENGTH)
        .forEach(key -> keys.put(KemPublicKey.hashOf(key), key));
    keys.keySet().retainAll(Set.copyOf(hashes));
    return keys;
  }

  @Override
  public Translation translate(Partner origin, TranslationRequest request) {
    byte[] answer =
        await(http.call(origin.introduction(), "/federation/translations", request, PATIENT));
    return checked(
        origin,
        () -> wellFormed(BoundedJson.PARTNERS_ANSWER.read(answer, Translation.class), request));
  }

  @Override
  public List<NamedFile> name(Partner origin, List<RoleStanza> stanzas) {
    var request = new NamingRequest(stanzas.stream().map(RoleStanza::body).toList());
    Set<Bytes> asked = stanzas.stream().map(RoleStanza::capsuleId).collect(Collectors.toSet());
    Duration wait = http.isDown(origin.id()) ? LISTING_WHILE_DOWN : PATIENT;
    byte[] answer =
        await(http.call(origin.introduction(), "/federation/files/names", request, wait));
    return checked(
        origin,
        () ->
            BoundedJson.PARTNERS_ANSWER.read(answer, NamedFiles.class).files().stream()
                .limit(asked.size())
                .filter(file -> asked.contains(file.capsuleId()))
                .map(PartnerClient::wellFormed)
                .toList());
  }

  @Override
  public CompletableFuture<List<FoundFile>> search(Partner origin, FileSearch search) {
    boolean listing = search.selection().name() == null && search.selection().id() == null;
    Duration wait = !listing ? PATIENT : http.isDown(origin.id()) ? LISTING_WHILE_DOWN : LISTING;
    return http.call(origin.introduction(), "/federation/files/search", search, wait)
        .thenApply(
            answer ->
                checked(
                    origin,
                    () ->
                        BoundedJson.PARTNERS_ANSWER.read(answer, FoundFiles.class).files().stream()
                            .limit(search.selection().limit())
                            .map(PartnerClient::wellFormed)
                            .toList()));
  }

  @Override
  public Download fetch(
      Partner origin,
      List<String> roleIds,
      String fileId,
      long version,
      Piece piece,
      @Nullable ByteRange range) {
    String target = "/federation/files/%s/versions/%d/%s".formatted(fileId, version, piece.path());
    return http.stream(origin.introduction(), target + rolesIn("?", roleIds), range);
  }

  @Override
  public Fetched fetchAll(Partner origin, SharedFetch request) {
    byte[] answer =
        await(http.call(origin.introduction(), "/federation/files/fetches", request, PATIENT));
    Fetched fetched =
        checked(origin, () -> BoundedJson.PARTNERS_ANSWER.read(answer, Fetched.class));
    return new Fetched(
        fetched.versions().stream().limit(request.fetch().versions().size()).toList());
  }

  private static String rolesIn(String separator, List<String> roleIds) {
    return roleIds.isEmpty() ? "" : separator + "roles=" + String.join(",", roleIds);
  }

  @Override
  public Download leaves(
      Partner origin, List<String> roleIds, String fileId, long version, int from) {
    String target =
        "/federation/files/%s/versions/%d/leaves?from=%d".formatted(fileId, version, from)
            + rolesIn("&", roleIds);
    try {
      return http.stream(origin.introduction(), target, null);
    } catch (Refusal e) {
      if (e.fault() == Fault.NOT_FOUND && e.problem().detail().contains(NO_SUCH_ROUTE)) {
        throw Refusal.invalid(
            "The partner "
                + origin.name()
                + " runs release 1, whose large files cannot be verified as they arrive: ask its"
                + " administrator to upgrade.");
      }
      throw e;
    }
  }

  @Override
  public SealedSpaceKeys spaceKeys(Partner origin, String spaceId) {
    SealedSpaceKeys given = inSpace(origin, spaceId + "/keys", null, SealedSpaceKeys.class);
    return new SealedSpaceKeys(SpaceRight.READ, given.nameKey(), null);
  }

  @Override
  public FoundEntries lookUp(Partner origin, String spaceId, EntryLookup lookup) {
    FoundEntries found = inSpace(origin, spaceId + "/lookups", lookup, FoundEntries.class);
    checkEntries(origin, found.entries());
    return found;
  }

  @Override
  public Page<ListedEntry> children(
      Partner origin, String spaceId, String folderId, @Nullable String after) {
    String query = after == null ? "" : "?after=" + encoded(after);
    String route = spaceId + "/entries/" + folderId + "/children" + query;
    EntryPage page = inSpace(origin, route, null, EntryPage.class);
    checkEntries(origin, page.items());
    return new Page<>(page.items(), page.next());
  }

  @Override
  public ChangeFeed changes(Partner origin, String spaceId, @Nullable String feed, long after) {
    String query = "?after=" + after + (feed == null ? "" : "&feed=" + encoded(feed));
    ChangeFeed changes = inSpace(origin, spaceId + "/changes" + query, null, ChangeFeed.class);
    checkEntries(origin, changes.entries());
    return changes;
  }

  private <T> T inSpace(Partner origin, String route, @Nullable Object body, Class<T> type) {
    byte[] answer =
        await(http.call(origin.introduction(), "/federation/spaces/" + route, body, PATIENT));
    return checked(origin, () -> BoundedJson.PARTNERS_ANSWER.read(answer, type));
  }

  /** Only their size is checked. A device sets a bad entry aside, and shows the rest. */
  private static void checkEntries(Partner origin, List<ListedEntry> entries) {
    if (entries.size() > MAX_ENTRIES
        || entries.stream().anyMatch(one -> one.entry().length() > Entry.MAX_LENGTH)) {
      throw Refusal.damaged(
          "The partner "
              + origin.name()
              + " gave more or longer entries than an answer may hold: tell an administrator.");
    }
  }

  private static String encoded(String parameter) {
    return URLEncoder.encode(parameter, StandardCharsets.UTF_8);
  }

  @Override
  public KnownErasures tell(Introduction partner, ErasureNotice notice) {
    byte[] answer =
        await(
            http.call(
                partner, Federation.ERASURES, notice, notice.erasure() == null ? BRIEF : ERASING));
    try {
      return BoundedJson.PARTNERS_ANSWER.read(answer, KnownErasures.class);
    } catch (InvalidInputException e) {
      throw Refusal.damaged("The partner " + partner.name() + " gave an answer that is not valid.");
    }
  }

  @Override
  public boolean isDown(OrganisationId partner) {
    return http.isDown(partner);
  }

  private static Translation wellFormed(Translation translation, TranslationRequest request) {
    Bytes released = translation.released();
    if (request.deviceKey() != null
        && (released == null || released.length() != KemPublicKey.WRAPPED_LENGTH)) {
      throw new InvalidInputException("It lacks the partner's share of the file's key.");
    }
    return translation;
  }

  private static FoundFile wellFormed(FoundFile file) {
    file.parsedPolicy();
    checkForm(file.id(), file.name());
    return file;
  }

  private static NamedFile wellFormed(NamedFile file) {
    checkForm(file.fileId(), file.name());
    return file;
  }

  private static void checkForm(String id, String name) {
    if (!Ids.parse(id, "a file").equals(id) || !Names.checkFileName(name).equals(name)) {
      throw new InvalidInputException("A file's id or name is not in its one form.");
    }
  }

  private static <T> T checked(Partner partner, Supplier<T> parse) {
    try {
      return parse.get();
    } catch (InvalidInputException e) {
      throw Refusal.damaged(
          "The partner " + partner.name() + " gave an answer that is not valid. " + e.getMessage());
    }
  }
}
