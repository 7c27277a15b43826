package org.roleseal.ejb.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ejb.Wiring.assertRefused;
import static org.roleseal.ejb.gateway.TestOrganisation.NURSE;

import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;
import org.roleseal.crypto.stanza.Locks;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.seam.message.Delivery;
import org.roleseal.ejb.seam.message.Publication;
import org.roleseal.ejb.seam.message.Publication.IssuedReleaseKey;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.KemKeyRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.ReleaseKeyRecords;

/** What the gateway makes of the keys in its authority's deliveries, on its real tables. */
class KeyDeliveryTest {
  private final Wiring beans = new Wiring();
  private final TestOrganisation home = new TestOrganisation("hospital");
  private InboxBean inbox;
  private long sequence;

  @BeforeEach
  void wire() {
    beans.settings(Map.of("lease", Duration.ofMinutes(1)));
    beans.put(SealingKey.class, new SealingKey(Secret.random(SealingKey.LENGTH)));
    EntityManager entities = TestDatabase.emptied();
    entities.clear();
    beans.put(EntityManager.class, entities);
    Stream.of(
            BoardRecords.class,
            ReaderRecords.class,
            ReleaseKeyRecords.class,
            KemKeyRecords.class,
            ReleaseKeys.class,
            Gateway.class)
        .forEach(beans::real);
    inbox = beans.real(InboxBean.class);
  }

  @Test
  void eachGenerationHasATransportKeyOfItsOwnAndEarlierFilesOpenThroughout() {
    KemPublicKey first = publish(null);
    assertThat(publish(issuedTo(first))).isEqualTo(first);
    RoleStanza earlier = file();
    assertOpens(earlier);

    home.generation = 2;
    KemPublicKey second = publish(issuedTo(first));
    assertThat(second).isNotEqualTo(first);
    assertOpens(earlier);
    assertWaits(file());

    publish(issuedTo(second));
    assertOpens(earlier);
    assertOpens(file());
  }

  @Test
  void aReleaseKeyThatIsDamagedOrNotTheBoardsIsNotKeptAndHoldsUpNoDelivery() {
    KemPublicKey transport = publish(null);

    for (Bytes wrong :
        List.of(Bytes.random(99), MasterSeed.generate().releaseKey().issue(transport, 1))) {
      publish(
          new Publication.ReleaseKeys(transport.hash(), List.of(new IssuedReleaseKey(1, wrong))));

      assertThat(epoch().board().epoch()).isEqualTo(home.epoch);
      assertWaits(file());
    }
  }

  @Test
  void theKeysOfGenerationsThatARestoredAuthorityHasLostAreDropped() {
    home.generation = 2;
    publish(issuedTo(publish(null)));
    assertThat(beans.get(ReleaseKeyRecords.class).all()).containsOnlyKeys(1L, 2L);

    home.generation = 1;
    publish(null);

    assertThat(beans.get(ReleaseKeyRecords.class).all()).containsOnlyKeys(1L);
  }

  @Test
  void publicKeysMayComeTwiceAndGoWithTheirGeneration() {
    KemPublicKey first = home.kemKey(NURSE);
    deliver(Update.ofKemKeys(List.of(first.value())));
    deliver(Update.ofKemKeys(List.of(first.value(), first.value())));
    publish(null);
    assertThat(publicKeys()).containsExactly(first.hash());

    home.generation = 2;
    deliver(Update.ofKemKeys(List.of(home.kemKey(NURSE).value())));
    assertThat(publicKeys()).hasSize(2);
    publish(null);

    assertThat(publicKeys()).containsExactly(home.kemKey(NURSE).hash());
  }

  @Test
  void aGatewayOfRelease1KeepsItsSigningKeyAndItsBoardAndGainsATransportKey() {
    SigningKey key = SigningKey.generate();
    Bytes sealedKey =
        beans.get(SealingKey.class).seal(SealedColumn.GATEWAY_KEY.place(), key.encode());
    BoardRecords boards = beans.get(BoardRecords.class);
    boards.gateway().keepSigningKey(sealedKey, 1);
    boards.gateway().renew(Bytes.EMPTY);
    boards.add(7, publicationOfRelease1(), new Hierarchy(Map.of()));

    Receipt receipt = inbox.apply(new Delivery(0, List.of(), false));

    assertThat(receipt.gatewayKey()).isEqualTo(key.verifyingKey().value());
    assertThat(receipt.transportKey().length()).isEqualTo(KemPublicKey.LENGTH);
    assertThat(epoch().board().format()).isEqualTo(1);
    assertWaits(file());
  }

  private Bytes publicationOfRelease1() {
    Encoder board = new Encoder().text("hospital").flag(false).number(7).number(1);
    board.bytes(home.board().heading().yOverV()).bytes(home.h()).flag(false).number(0).number(0);
    return Bytes.of(
        Json.write(
            Map.of(
                "introduction", home.introduction(),
                "board", Statement.sign(home.key, Label.BOARD, 1, board),
                "generationKeys", List.of(home.generationKey(1)),
                "partners", List.of())));
  }

  private Publication.ReleaseKeys issuedTo(KemPublicKey transport) {
    return new Publication.ReleaseKeys(
        transport.hash(),
        LongStream.rangeClosed(1, home.generation)
            .mapToObj(g -> new IssuedReleaseKey(g, home.seed(g).releaseKey().issue(transport, g)))
            .toList());
  }

  /** Delivers the next epoch, and returns the transport key that the receipt names. */
  private KemPublicKey publish(Publication.ReleaseKeys releaseKeys) {
    home.epoch++;
    return new KemPublicKey(
        deliver(Update.ofBoard(home.publication(releaseKeys), Bytes.EMPTY)).transportKey());
  }

  private Receipt deliver(Update update) {
    long after = sequence++;
    return inbox.apply(new Delivery(after, List.of(new Delivery.Entry(sequence, update)), false));
  }

  private Set<Bytes> publicKeys() {
    return beans.get(KemKeyRecords.class).hashesOf(KemKeyRecords.Owner.HOME);
  }

  private Epoch epoch() {
    return beans.get(Gateway.class).epoch();
  }

  private RoleStanza file() {
    return RoleStanza.verify(home.writtenBy("ann", null).to(home, NURSE).stanza());
  }

  private void assertOpens(RoleStanza file) {
    KemKeyPair device = KemKeyPair.generate();
    Locks locks = file.locks().orElseThrow();
    Bytes released = locks.release(epoch().releaseKey(file), device.publicKey());
    assertThat(locks.openReleased(device, released)).isPresent();
  }

  private void assertWaits(RoleStanza file) {
    assertRefused(Fault.UNREACHABLE, "being renewed", () -> epoch().releaseKey(file));
  }
}
