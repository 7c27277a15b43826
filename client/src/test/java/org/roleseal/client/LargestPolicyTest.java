package org.roleseal.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.BoundedJson;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.federation.FoundFiles;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.Shares;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.client.reading.OpenBatch;
import org.roleseal.client.session.BoardCache;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.scheme.AudienceKey;
import org.roleseal.crypto.scheme.JointKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;

/** The largest policy that the limits allow fits every bound between a writer and a reader. */
class LargestPolicyTest {
  private static final Pairing PAIRING = Pairings.best();
  private static final String LONGEST_NAME = "語".repeat(128);
  private static final String LONGEST_FILE_NAME = "\"".repeat(1024);
  private static final KemPublicKey KEM_KEY = KemKeyPair.generate().publicKey();
  private static final int PAGE = 501;
  private static final List<RoleId> ROLES =
      LongStream.rangeClosed(1, Limits.AUDIENCE).mapToObj(RoleId::new).toList();
  private static final List<Signer> ORGANISATIONS =
      Stream.generate(Signer::new)
          .limit(Limits.ORGANISATIONS)
          .sorted(Comparator.comparing(signer -> signer.id))
          .toList();

  @Test
  void itsHeaderIsCommittedParsedOpenedAndTranslated() throws IOException {
    Header header = header();
    Bytes mark = Bytes.random(Commit.MAX_MARK_LENGTH);
    Commit commit =
        request(new Commit(Ids.random(), Long.MAX_VALUE, header.encode(), mark), Commit.class);
    RoleStanza stanza = RoleStanza.in(Header.parse(commit.header())).orElseThrow();

    assertThat(stanza.capsule().policy().roles().values())
        .hasSize(16)
        .allMatch(roles -> roles.size() == 1000);
    request(
        new TranslationRequest(stanza.body(), Bytes.random(1024), LONGEST_NAME, KEM_KEY.value()),
        TranslationRequest.class);
    request(new RecallRequest(stanza.body()), RecallRequest.class);
    List<List<Bytes>> batches =
        OpenBatch.split(Collections.nCopies(2, stanza.body()), Bytes::length);
    assertThat(batches).extracting(List::size).containsExactly(1, 1);
    request(open(batches.getFirst()), OpenRequest.class);
    assertFitsAnAnswer(answerWithFormer(stanza));
  }

  @Test
  void theLongestHeaderFitsARequest() {
    Bytes header = Bytes.of(new byte[Header.MAX_LENGTH]);
    request(new Replacement(Bytes.random(32), header, Ids.random()), Replacement.class);
  }

  @Test
  void theFullestBatchFitsWhatEveryServerTakes() {
    Bytes stanza = Bytes.random(OpenBatch.MAX_STANZA_BYTES / OpenRequest.MAX_STANZAS);
    List<List<Bytes>> batches = OpenBatch.split(Collections.nCopies(450, stanza), Bytes::length);

    assertThat(batches).extracting(List::size).containsExactly(200, 200, 50);
    assertFitsEveryServer(open(batches.getFirst()));
  }

  @Test
  void itsBoardsAreAskedForAndSent() {
    List<String> names =
        IntStream.range(0, Limits.ORGANISATIONS * Limits.AUDIENCE)
            .mapToObj(i -> (i % 16) + LONGEST_NAME + "/" + i + LONGEST_NAME)
            .toList();
    List<String> asked = BoardCache.onePerOrganisation(names);
    assertThat(asked).hasSize(16);
    assertFitsEveryServer(new JointKeyRequest(asked, Map.of()));
    List<Bytes> hashes = Collections.nCopies(KemKeysRequest.MAX_HASHES, KEM_KEY.hash());
    assertFitsEveryServer(new KemKeysRequest(ORGANISATIONS.getFirst().id.toString(), hashes));
    assertFitsAnAnswer(new KemKeys(Collections.nCopies(hashes.size(), KEM_KEY.value())));

    Bytes point = PAIRING.g1().encode();
    Bytes hash = KEM_KEY.hash();
    Signer signer = ORGANISATIONS.getFirst();
    var heading =
        new Board.Heading(LONGEST_NAME, null, 1, 0, PAIRING.gt().encode(), point, null, hash);
    List<Board.Role> roles =
        ROLES.stream()
            .map(
                id ->
                    new Board.Role(
                        id,
                        id.value() + LONGEST_NAME.substring(4),
                        false,
                        Set.of(),
                        point,
                        point,
                        hash,
                        Map.of()))
            .toList();
    var board =
        new SignedBoard(
            signer.id.toString(),
            new Board(signer.id, heading, roles, List.of()).sign(signer.key),
            Bytes.random(256));
    assertFitsAnAnswer(new SignedJointKey(board, Collections.nCopies(15, board)));
  }

  @Test
  void aPageOfSuchFilesFitsAnAnswer() {
    List<String> names =
        Collections.nCopies(
            Math.ceilDiv(FilePage.MAX_ROLES, PAGE), LONGEST_NAME + "/" + LONGEST_NAME);
    String id = Ids.random();
    var file =
        new FileInfo(
            id,
            LONGEST_FILE_NAME,
            LONGEST_NAME,
            id + id,
            LONGEST_NAME,
            id,
            1,
            5L << 30,
            Instant.now(),
            Instant.now(),
            names,
            false,
            false,
            false,
            List.of(),
            null,
            null);
    assertFitsAnAnswer(new FilePage(Collections.nCopies(PAGE, file), null, List.of()));

    List<String> ids = ROLES.stream().map(RoleId::toString).toList();
    var entry =
        new FoundFile(
            id,
            LONGEST_FILE_NAME,
            LONGEST_NAME,
            id,
            1,
            5L << 30,
            Instant.now(),
            Instant.now(),
            Map.of("origin", ids, "partner", ids),
            false,
            false,
            false,
            List.of(),
            null,
            null);
    assertFitsAnAnswer(new FoundFiles(Collections.nCopies(PAGE, entry)));
  }

  private static Header header() {
    G1 g1 = PAIRING.g1();
    Map<RoleId, G1> ar = ROLES.stream().collect(Collectors.toMap(role -> role, _ -> g1));
    List<AudienceKey> audiences =
        ORGANISATIONS.stream()
            .map(signer -> new AudienceKey(signer.id, ROLES, Long.MAX_VALUE, 0, g1, g1, ar))
            .toList();
    Signer origin = ORGANISATIONS.getFirst();
    SigningKey device = SigningKey.generate();
    var certificate =
        new DeviceCertificate(
            origin.id, "x".repeat(255), "語".repeat(255), Ids.random(), device.verifyingKey());
    Map<RoleId, KemPublicKey> named =
        ROLES.stream().collect(Collectors.toMap(x -> x, _ -> KEM_KEY));
    var keys =
        new PolicyKeys(
            KEM_KEY, ORGANISATIONS.stream().collect(Collectors.toMap(one -> one.id, _ -> named)));
    FileKey key = FileKey.random();
    Stanza stanza =
        new Author(device, certificate.sign(origin.key))
            .seal(
                new JointKey(origin.id, PAIRING.gt(), audiences).encapsulate(PAIRING),
                keys,
                key,
                Instant.now(),
                Instant.now(),
                new Binding(new Place.OwnName(Bytes.random(32)), Bytes.random(32)));
    return Header.of(
        List.of(stanza, new Stanza("mlkem768x25519", List.of("x".repeat(1494)), Bytes.random(32))),
        key);
  }

  private static OpenRequest open(List<Bytes> stanzas) {
    var key = new OpenRequest.OfferedKey(Ids.random(), PAIRING.g2().encode());
    return new OpenRequest(
        Ids.random(), Collections.nCopies(3 * OpenRequest.MAX_STANZAS, key), stanzas);
  }

  /** The longest answer for one file: by the longest path, refreshed, and with a former stanza. */
  private static OpenResponse answerWithFormer(RoleStanza former) {
    Bytes gt = PAIRING.gt().encode();
    Bytes wrapped = Bytes.random(KemPublicKey.WRAPPED_LENGTH);
    List<Shares.Edge> path =
        ROLES.stream().map(role -> new Shares.Edge(role.toString(), Bytes.random(32))).toList();
    var shares = new Shares(path.getFirst().junior(), 1, wrapped, path, wrapped, wrapped);
    var partial =
        new OpenResponse.Partial(gt, gt, gt, false, shares, former.body(), LONGEST_FILE_NAME);
    return new OpenResponse(List.of(new OpenResponse.Result(partial, null, null)));
  }

  /** Reads it as a server does. */
  private static <T> T request(T body, Class<T> type) {
    byte[] json = Json.write(body);
    assertThat(json.length).isLessThan(Json.MAX_HEADER_REQUEST_LENGTH);
    return BoundedJson.REQUEST.read(json, type);
  }

  private static void assertFitsEveryServer(Object body) {
    assertThat(Json.write(body).length).isLessThan(Json.MAX_REQUEST_LENGTH);
  }

  private static void assertFitsAnAnswer(Object body) {
    assertThat(Json.write(body).length).isLessThan(Json.MAX_ANSWER_LENGTH);
  }
}
