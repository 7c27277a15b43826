package org.roleseal.ejb.gateway.federation;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.erasure.ErasureNotice;
import org.roleseal.api.wire.erasure.KnownErasures;
import org.roleseal.api.wire.federation.FileSearch;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.federation.NamedFiles.NamedFile;
import org.roleseal.api.wire.federation.SharedFetch;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Fetched;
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
 * All that this gateway asks of a partner's. An answer is well formed and within its limits, but it
 * is still only the partner's word. A call that fails throws a {@link Refusal} that names the
 * partner.
 */
public interface PartnerPort {
  /** Carries a message that this organisation's authority signed. */
  void relay(Introduction partner, Bytes message);

  /** The partner's view, without the board if its epoch is still the known one. */
  SignedBoard view(Partner partner, long knownEpoch);

  /** As {@link #view}, with no more patience than a listing has. */
  CompletableFuture<SignedBoard> viewForListing(Partner partner, long knownEpoch);

  /** Those of the public KEM keys with these hashes that the partner gives, by hash. */
  Map<Bytes, Bytes> kemKeys(Partner partner, List<Bytes> hashes);

  /** The answer has a released share if the request names a device's key. */
  Translation translate(Partner origin, TranslationRequest request);

  /** Only files of these stanzas are returned. */
  List<NamedFile> name(Partner origin, List<RoleStanza> stanzas);

  CompletableFuture<List<FoundFile>> search(Partner origin, FileSearch search);

  /** The origin serves it only if it is sealed to one of the roles, unless they are none. */
  Download fetch(
      Partner origin,
      List<String> roleIds,
      String fileId,
      long version,
      Piece piece,
      @Nullable ByteRange range);

  /** Some leaves of a version's payload, from this piece on. The reader's device checks them. */
  Download leaves(Partner origin, List<String> roleIds, String fileId, long version, int from);

  /** The answer has no more versions than were asked for. */
  Fetched fetchAll(Partner origin, SharedFetch request);

  /** The sealed name key of a partner's space, which a reader here can only read. */
  SealedSpaceKeys spaceKeys(Partner origin, String spaceId);

  FoundEntries lookUp(Partner origin, String spaceId, EntryLookup lookup);

  Page<ListedEntry> children(
      Partner origin, String spaceId, String folderId, @Nullable String after);

  ChangeFeed changes(Partner origin, String spaceId, @Nullable String feed, long after);

  /** It is taken also after the agreement has ended. */
  KnownErasures tell(Introduction partner, ErasureNotice notice);

  /** Whether the latest call to the partner got no answer. */
  boolean isDown(OrganisationId partner);

  /** The answer, or its {@link Refusal}. */
  static <T> T await(CompletableFuture<T> answer) {
    try {
      return answer.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : e;
    }
  }
}
