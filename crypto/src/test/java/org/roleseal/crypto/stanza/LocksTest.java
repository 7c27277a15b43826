package org.roleseal.crypto.stanza;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.postquantum.Share;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.scheme.TestOrganisation;
import org.roleseal.crypto.signing.SigningKey;

class LocksTest {
  private static final RoleId BOSS = new RoleId(1);
  private static final RoleId CLERK = new RoleId(2);
  private static final RoleId GUARD = new RoleId(3);
  private static final Instant NOW = Instant.parse("2030-01-02T03:04:05Z");

  private final Pairing pairing = Pairings.best();
  private final TestOrganisation home =
      new TestOrganisation(
          pairing, Map.of(BOSS, Set.of(), CLERK, Set.of(BOSS), GUARD, Set.of(BOSS)));
  private final MasterSeed m = home.seed();
  private final KemKeyPair device = KemKeyPair.generate();
  private final Encapsulation fresh = home.encapsulate(CLERK, GUARD);
  private final RoleStanza stanza = seal(fresh);
  private final Locks locks = stanza.locks().orElseThrow();

  @Test
  void theFileKeyTakesKAndBothShares() {
    Share a = locks.openForRole(home.id(), m.role(GUARD), null).orElseThrow();
    Share b = locks.openReleased(device, release(locks)).orElseThrow();

    assertThat(stanza.unwrap(fresh.key(), a, b)).isPresent();
    assertThat(stanza.unwrap(fresh.key())).isEmpty();
    assertThat(stanza.unwrap(fresh.key(), a, Share.random())).isEmpty();
    assertThat(stanza.unwrap(fresh.key(), Share.random(), b)).isEmpty();
    assertThat(stanza.unwrap(home.encapsulate(CLERK).key(), a, b)).isEmpty();
  }

  @Test
  void whatIsReleasedServesOneDeviceAndOneFile() {
    Bytes released = release(locks);

    assertThat(locks.openReleased(KemKeyPair.generate(), released)).isEmpty();
    assertThat(seal(home.encapsulate(CLERK)).locks().orElseThrow().openReleased(device, released))
        .isEmpty();
  }

  @Test
  void sharesOpenUnderNoOtherCapsuleTimeExpiryOrWriter() {
    Capsule capsule = stanza.capsule();
    Bytes writer = stanza.contents().certificate();
    assertThat(Head.of(capsule, NOW, null, writer)).isEqualTo(locks.head());

    for (Head other :
        List.of(
            Head.of(home.encapsulate(CLERK, GUARD).capsule(), NOW, null, writer),
            Head.of(capsule, NOW.plusSeconds(1), null, writer),
            Head.of(capsule, NOW, NOW.plusSeconds(60), writer),
            Head.of(capsule, NOW, null, author().certificate()))) {
      var moved = new Locks(other, capsule, locks.shares());
      assertThat(moved.openForRole(home.id(), m.role(CLERK), null)).isEmpty();
      assertThatThrownBy(() -> release(moved)).isInstanceOf(DamagedException.class);
    }
  }

  @Test
  void refreshWrapsEachShareToItsOwnRoleOfToday() {
    MasterSeed today = MasterSeed.generate();
    Map<RoleId, Bytes> refreshed = locks.refresh(proven(), m, today);
    byte[] a = locks.openForRole(home.id(), m.role(CLERK), null).orElseThrow().value().reveal();

    assertThat(refreshed).containsOnlyKeys(CLERK, GUARD);
    assertThat(locks.openForRole(home.id(), today.role(CLERK), refreshed.get(CLERK)))
        .hasValueSatisfying(share -> assertThat(share.value().reveal()).isEqualTo(a));
    assertThat(locks.openForRole(home.id(), m.role(CLERK), refreshed.get(CLERK))).isEmpty();
    assertThat(locks.openForRole(home.id(), today.role(GUARD), refreshed.get(CLERK))).isEmpty();
  }

  @Test
  void aShareInAnotherRolesPlaceIsNotRefreshed() {
    Bytes clerks = locks.shares().forRoles().getFirst();
    var doubled = new WrappedShares(List.of(clerks, clerks), locks.shares().forRelease());

    assertThat(
            new Locks(locks.head(), stanza.capsule(), doubled)
                .refresh(proven(), m, MasterSeed.generate()))
        .containsOnlyKeys(CLERK);
  }

  private Bytes release(Locks of) {
    return of.release(m.releaseKey(), device.publicKey());
  }

  private ProvenPart proven() {
    return stanza.prove(
        pairing, stanza.capsule().parts().getFirst(), pairing.decodeG1(home.board().h()));
  }

  private RoleStanza seal(Encapsulation capsule) {
    return RoleStanza.verify(
        author().seal(capsule, home.policyKeys(), FileKey.random(), NOW, null, null).body());
  }

  private Author author() {
    SigningKey key = SigningKey.generate();
    return new Author(
        key,
        new DeviceCertificate(home.id(), "owner", "clerk", Ids.random(), key.verifyingKey())
            .sign(home.signingKey()));
  }
}
