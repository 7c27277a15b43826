package org.roleseal.ear.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.access.Insider.PAIRING;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.wire.SignInSettings;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.agreement.AgreementMessage;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.scheme.BlindedKey;
import org.roleseal.crypto.scheme.Components;
import org.roleseal.crypto.scheme.LongTermSecret;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.scheme.ReaderKeys;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.ear.fixture.Unsealed;
import org.roleseal.ejb.seam.message.AuthorityCall;
import org.roleseal.ejb.seam.message.Refreshed;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.Server;
import org.roleseal.persistence.SealedColumn;

/** The public zone and a partner, with their real keys, get nothing that is not theirs. */
class DishonestServersIT extends AgainstASecret {

  @Test
  void theWholePublicZoneWithItsRefreshAndLiftDoesNotHelpAnOutsider() throws Exception {
    Components written = home(secret.capsule()).components();
    Bytes fresh =
        peers
            .asPublicZone(new AuthorityCall.Refresh(secret.body()))
            .as(Refreshed.class)
            .components();
    List<Components> known = List.of(written, Decoder.whole(fresh, "refresh", Components::read));
    List<Pub> pubs =
        new Unsealed(SITE.publicZone)
            .values(SealedColumn.GATEWAY_PUB).values().stream()
                .map(pub -> Pub.decode(PAIRING, Secret.owning(pub)))
                .toList();

    assertThat(opensWithAny(surgeon.reader(), known, pubs)).isTrue();
    assertThat(opensWithAny(nurse.reader(), known, pubs)).isFalse();
  }

  /** With it, the public zone could finish every translation by itself. */
  @Test
  void thePublicZoneCannotPutInALongTermSecretOfItsOwn() throws Exception {
    SigningKey own = SigningKey.generate();
    Bytes ours = introductionOf(SITE.privateZone);
    Bytes partners = introductionOf(SITE.partner);
    Bytes chosen =
        AgreementMessage.encrypt(
            new LongTermSecret(PAIRING.g2()), dean.home, Introduction.verify(ours), agreementId());
    var impostor =
        new Introduction(
            OrganisationId.ofSigningKey(own.verifyingKey().value()),
            "institute",
            SITE.partner.url().toString(),
            Introduction.verify(partners).recipient());
    byte[] reKey =
        new Unsealed(SITE.privateZone).values(SealedColumn.RE_KEY).get(dean.home.toString());

    assertRefused(acceptAs(partners, chosen, own), 422, "");
    assertRefused(acceptAs(impostor.sign(own), chosen, own), 403, "withdrawn or replaced");

    assertThat(new Unsealed(SITE.privateZone).values(SealedColumn.RE_KEY))
        .containsEntry(dean.home.toString(), reKey);
  }

  @Test
  void aPartnerGetsNoTranslationOfWhatIsNotAddressedToIt() {
    assertThat(translate(surgeon.seal("surgeon", "institute/dean").body()).status()).isEqualTo(200);

    assertRefused(translate(secret.body()), 403, "not sealed to any role");
    assertRefused(translateAsPublicZone(secret.body()), 403, "not sealed to your organisation");
    // As the origin of a capsule, a partner could certify any writer and name itself in it.
    Bytes itsOwn = dean.seal("dean", "hospital/surgeon").body();
    assertRefused(translate(itsOwn), 403, "not sealed to your organisation by this one");
  }

  @Test
  void norOfAnythingOnceTheAgreementHasEnded() throws IOException {
    Bytes shared = surgeon.seal(BOTH).body();
    Insider.Reader reader = nurse.reader();
    var keys =
        new ReaderKeys(reader.blind(reader.keys().roleKeys().getFirst()), new Pub(PAIRING.g2()));
    assertThat(translate(shared).status()).isEqualTo(200);
    assertThat(translateAsPublicZone(shared).status()).isEqualTo(200);
    assertThat(lift(keys).status()).isEqualTo(200);

    SITE.as("admin").ok("partners", "end", "institute");
    try {
      assertRefused(translateAsPublicZone(shared), 403, "No agreement");
      assertRefused(lift(keys), 403, "No agreement");
      assertRefused(translate(shared), 403, "no agreement");
      RouteTable.ROWS.stream()
          .filter(row -> row.route().contains("/federation/"))
          // A former partner may still have its erased files' names taken out.
          .filter(row -> !row.route().endsWith("/federation/erasures"))
          .forEach(row -> assertRefused(peers.asPartner(row.ask()), 403, "no agreement"));
    } finally {
      SITE.agree();
    }
  }

  private static Call.Answer acceptAs(Bytes introduction, Bytes longTermSecret, SigningKey key)
      throws SQLException {
    var message =
        new AgreementMessage(
            AgreementMessage.Kind.ACCEPTANCE,
            introduction,
            nurse.home,
            agreementId(),
            Instant.now(),
            null,
            true,
            longTermSecret);
    return peers.asPublicZone(new AuthorityCall.Receive(message.sign(key)));
  }

  private static Bytes introductionOf(Server server) {
    return Ask.of("GET /sign-in").to(server).get().as(SignInSettings.class).introduction();
  }

  private static String agreementId() throws SQLException {
    try (var connection = new Storage(SITE.privateZone.options()).connect(Side.AUTHORITY);
        var query = connection.createStatement();
        var row = query.executeQuery("select agreement_id from agreement")) {
      row.next();
      return row.getString(1);
    }
  }

  /** It goes for K alone, as if the two shares were known. */
  private static boolean opensWithAny(
      Insider.Reader reader, List<Components> known, List<Pub> pubs) {
    BlindedKey trk = reader.blind(reader.keys().roleKeys().getFirst());
    Bytes wanted = surgeon.reader().capsuleKey(secret);
    Gt c1 = PAIRING.decodeGt(secret.capsule().c1());
    return pubs.stream()
        .map(pub -> new ReaderKeys(trk, pub))
        .flatMap(keys -> Stream.of(keys, lift(keys).as(LiftedKeys.class).decode(PAIRING)))
        .flatMap(
            keys ->
                known.stream()
                    .flatMap(
                        its ->
                            Stream.of(its.audience(), Set.<RoleId>of())
                                .map(ax -> its.transform(PAIRING, c1, ax, keys))))
        .anyMatch(partial -> reader.finish(partial).equals(wanted));
  }

  private static Call.Answer lift(ReaderKeys keys) {
    return peers.asPublicZone(new AuthorityCall.Lift(dean.home.toString(), LiftedKeys.of(keys)));
  }
}
