package org.roleseal.ejb.gateway.federation;

import static org.roleseal.ejb.gateway.federation.PartnerPort.await;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.erasure.ErasureNotice;
import org.roleseal.api.wire.erasure.KnownErasures;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.api.wire.federation.FileSearch;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.federation.NamedFiles.NamedFile;
import org.roleseal.api.wire.federation.NamingRequest;
import org.roleseal.api.wire.federation.RelayedMessage;
import org.roleseal.api.wire.federation.SharedFetch;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.files.Download;

/**
 * The routes of a partner's gateway. No answer leaves it before {@link PartnerAnswer} has checked
 * it.
 */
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
    return view(partner, knownEpoch, patience(partner, LISTING));
  }

  private CompletableFuture<SignedBoard> view(Partner partner, long knownEpoch, Duration wait) {
    String target = "/federation/board?known=" + knownEpoch + "&format=" + RoleStanza.FORMAT;
    return ask(partner.introduction(), target, null, wait).thenApply(PartnerAnswer::board);
  }

  @Override
  public Map<Bytes, Bytes> kemKeys(Partner partner, List<Bytes> hashes) {
    var request = new KemKeysRequest(partner.id().toString(), hashes);
    return await(ask(partner.introduction(), "/federation/kem-keys", request, BRIEF))
        .kemKeys(hashes);
  }

  @Override
  public Translation translate(Partner origin, TranslationRequest request) {
    return await(ask(origin.introduction(), "/federation/translations", request, PATIENT))
        .translation(request);
  }

  @Override
  public List<NamedFile> name(Partner origin, List<RoleStanza> stanzas) {
    var request = new NamingRequest(stanzas.stream().map(RoleStanza::body).toList());
    Duration wait = patience(origin, PATIENT);
    return await(ask(origin.introduction(), "/federation/files/names", request, wait))
        .namedFiles(stanzas.stream().map(RoleStanza::capsuleId).collect(Collectors.toSet()));
  }

  @Override
  public CompletableFuture<List<FoundFile>> search(Partner origin, FileSearch search) {
    boolean listing = search.selection().name() == null && search.selection().id() == null;
    Duration wait = listing ? patience(origin, LISTING) : PATIENT;
    return ask(origin.introduction(), "/federation/files/search", search, wait)
        .thenApply(answer -> answer.foundFiles(search.selection().limit()));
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
    return await(ask(origin.introduction(), "/federation/files/fetches", request, PATIENT))
        .fetched(request.fetch().versions().size());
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
    return inSpace(origin, spaceId + "/keys", null).spaceKeys();
  }

  @Override
  public FoundEntries lookUp(Partner origin, String spaceId, EntryLookup lookup) {
    return inSpace(origin, spaceId + "/lookups", lookup).foundEntries();
  }

  @Override
  public Page<ListedEntry> children(
      Partner origin, String spaceId, String folderId, @Nullable String after) {
    String query = after == null ? "" : "?after=" + encoded(after);
    return inSpace(origin, spaceId + "/entries/" + folderId + "/children" + query, null).children();
  }

  @Override
  public ChangeFeed changes(Partner origin, String spaceId, @Nullable String feed, long after) {
    String query = "?after=" + after + (feed == null ? "" : "&feed=" + encoded(feed));
    return inSpace(origin, spaceId + "/changes" + query, null).changes();
  }

  @Override
  public KnownErasures tell(Introduction partner, ErasureNotice notice) {
    Duration wait = notice.erasure() == null ? BRIEF : ERASING;
    return await(ask(partner, Federation.ERASURES, notice, wait)).knownErasures();
  }

  @Override
  public boolean isDown(OrganisationId partner) {
    return http.isDown(partner);
  }

  private PartnerAnswer inSpace(Partner origin, String route, @Nullable Object body) {
    return await(ask(origin.introduction(), "/federation/spaces/" + route, body, PATIENT));
  }

  private CompletableFuture<PartnerAnswer> ask(
      Introduction partner, String target, @Nullable Object body, Duration wait) {
    return http.call(partner, target, body, wait)
        .thenApply(json -> new PartnerAnswer(partner.name(), json));
  }

  private Duration patience(Partner partner, Duration usual) {
    return http.isDown(partner.id()) ? LISTING_WHILE_DOWN : usual;
  }

  private static String rolesIn(String separator, List<String> roleIds) {
    return roleIds.isEmpty() ? "" : separator + "roles=" + String.join(",", roleIds);
  }

  private static String encoded(String parameter) {
    return URLEncoder.encode(parameter, StandardCharsets.UTF_8);
  }
}
