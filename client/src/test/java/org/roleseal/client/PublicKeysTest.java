package org.roleseal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.stanza.RoleStanza;

/** How a profile gets and keeps the post-quantum keys that boards name. */
class PublicKeysTest {
  private static final int ENTRY_LENGTH = 32 + KemPublicKey.LENGTH;

  private final Instant later = Instant.now().plusSeconds(3600);
  private final Signer authority = new Signer();
  private final Map<String, Ports.Answer> answers = new HashMap<>();
  private final List<String> calls = new ArrayList<>();
  private final Map<Bytes, Bytes> served = new HashMap<>();
  private final List<Integer> pages = new ArrayList<>();

  @TempDir Path home;
  private Session session;
  private Roleseal client;

  @BeforeEach
  void signIn() throws IOException {
    Profile profile = Profile.of(home, "work");
    Session down = authority.signIn(profile, "alice");
    GatewayPort gateway = Ports.of(GatewayPort.class, answers, calls);
    InstantSource clock = InstantSource.system();
    session = Session.of(profile.store(), down.account(), down.authority(), gateway, clock);
    client = Roleseal.on(profile, down.account(), down.authority(), gateway, clock);
    authority.kemKeys().keys().forEach(this::serve);
    answers.put("kemKeys", arguments -> served((KemKeysRequest) arguments[0]));
  }

  @Test
  void allKeysAreFetchedOnceInPagesAndThenAnyRoleIsSealedToOffline() throws IOException {
    publish(1, 1500);
    sealTo("r1");
    sealTo("r2");
    assertThat(pages).containsExactly(1000, 501);

    goOffline();
    assertThat(sealTo("r1500").format()).isEqualTo(2);
  }

  @Test
  void theKeysOfAnEarlierGenerationAreDropped() throws IOException {
    publish(1, 5);
    sealTo("r1");
    publish(2, 2);
    sealTo("r1");

    // The release key is the same on both boards.
    assertThat(pages).containsExactly(6, 2);
    assertThat(keyFile()).hasSize(3 * ENTRY_LENGTH);
  }

  @Test
  void aDamagedKeyIsNotUsedAndIsFetchedAgain() throws IOException {
    publish(1, 1);
    sealTo("r1");
    byte[] whole = Files.readAllBytes(keyFile());
    byte[] changed = whole.clone();
    changed[changed.length - 1] ^= 1;

    for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, 100), new byte[0])) {
      Files.write(keyFile(), damaged);
      Map<String, Ports.Answer> online = goOffline();
      assertThatThrownBy(() -> sealTo("r1")).hasMessageContaining("with its keys");
      answers.putAll(online);
      sealTo("r1");
      goOffline();
      assertThat(sealTo("r1").format()).isEqualTo(2);
      answers.putAll(online);
    }
  }

  @Test
  void aKeyThatTheGatewayLacksStopsOnlyItsOwnRole() throws IOException {
    Board board = publish(1, 2);
    served.remove(board.roleNamed("r2").orElseThrow().kemKey());

    assertThat(sealTo("r1").format()).isEqualTo(2);
    assertThatThrownBy(() -> sealTo("r2")).isInstanceOf(RolesealException.Damaged.class);
  }

  @Test
  void nothingIsSealedToABoardOfRelease1() throws IOException {
    offer(authority.ofRelease1(null, 1, later));
    assertThatThrownBy(() -> sealTo("nurse"))
        .isInstanceOf(RolesealException.Invalid.class)
        .hasMessageContaining("hospital runs release 1");

    goOffline();
    assertThatThrownBy(() -> sealTo("nurse")).isInstanceOf(RolesealException.Unreachable.class);
    assertThat(session.boards().forNames().orElseThrow().home().nameOf(Signer.NURSE))
        .contains("nurse");

    answers.put("kemKeys", _ -> authority.kemKeys());
    offer(authority.board(2, later));
    assertThat(sealTo("nurse").format()).isEqualTo(2);
  }

  @Test
  void anOpenThatNeedsABoardFetchesNoKeys() throws IOException {
    var partner = new Board.Partner(new Signer().id, "institute", true, true);
    offer(authority.board(1, later, partner));

    assertThat(session.boards().originName(partner.id())).contains("institute");
    assertThat(calls).containsExactly("jointKey");
  }

  @Test
  void aDeviceThatSealsStillDoesOfflineAfterAnOpenHasFetchedANewGeneration() throws IOException {
    publish(1, 2);
    sealTo("r1");
    publish(2, 2);

    assertThat(session.boards().originName(new Signer().id)).isEmpty();

    goOffline();
    assertThat(sealTo("r2").format()).isEqualTo(2);
  }

  /** A board whose roles all have new keys. */
  private Board publish(long epoch, int count) {
    Bytes point = Pairings.best().g1().encode();
    List<Board.Role> roles = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      Bytes hash = serve(KemKeyPair.generate().publicKey().value());
      roles.add(
          new Board.Role(new RoleId(i), "r" + i, false, Set.of(), point, point, hash, Map.of()));
    }
    Board board = authority.unsigned(epoch, roles);
    offer(authority.signed(board, later));
    return board;
  }

  private void offer(SignedBoard board) {
    answers.put("jointKey", _ -> new SignedJointKey(board, List.of()));
  }

  private Bytes serve(Bytes key) {
    served.put(KemPublicKey.hashOf(key), key);
    return KemPublicKey.hashOf(key);
  }

  private KemKeys served(KemKeysRequest request) {
    pages.add(request.hashes().size());
    return new KemKeys(
        request.hashes().stream().map(served::get).filter(Objects::nonNull).toList());
  }

  /** Returns the answers that it gave before. */
  private Map<String, Ports.Answer> goOffline() {
    Map<String, Ports.Answer> online = Map.copyOf(answers);
    answers.replaceAll((_, _) -> Ports.UNREACHABLE);
    return online;
  }

  private RoleStanza sealTo(String role) throws IOException {
    var file = new ByteArrayOutputStream();
    client.encrypt(Access.to(role), new ByteArrayInputStream(new byte[3]), file);
    return RoleStanza.in(Header.read(new ByteArrayInputStream(file.toByteArray()))).orElseThrow();
  }

  private Path keyFile() {
    return home.resolve("profiles/work/public-keys-" + authority.id + "/" + authority.id);
  }
}
