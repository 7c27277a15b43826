package org.roleseal.ear.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.ejb.seam.message.AuthorityCall;
import org.roleseal.fixture.Call;

/**
 * A nurse, the institute and the public zone, each with real keys, go for a file that is sealed to
 * the hospital's surgeons alone. Each trick is matched by an honest request that succeeds.
 */
abstract class AgainstASecret {
  static final SplitSite SITE = SplitSite.shared();
  static final String[] BOTH = {"nurse", "institute/dean"};
  static Insider surgeon;
  static Insider nurse;
  static Insider dean;
  static Peers peers;
  static RoleStanza secret;
  private static Bytes generationKey;

  @BeforeAll
  static void meet() throws IOException, SQLException {
    surgeon = Insider.atHospital("surgeon");
    nurse = Insider.atHospital("nurse");
    dean = Insider.atPartner("dean");
    peers = new Peers();
    secret = surgeon.seal("surgeon");
    assertThat(surgeon.reader().fileKey(secret)).isPresent();
    assertThat(dean.reader().fileKey(nurse.seal(BOTH))).isPresent();
    Matcher sent = Pattern.compile("\"generationKey\":\"([^\"]+)").matcher(SITE.toPublic.heard());
    generationKey =
        Bytes.of(Base64.getDecoder().decode(sent.results().toList().getLast().group(1)));
  }

  static Capsule.Part home(Capsule capsule) {
    return capsule.part(nurse.home).orElseThrow();
  }

  static Call.Answer translate(Bytes stanza) {
    return peers.asPartner(
        Ask.of("POST /federation/translations")
            .with(new TranslationRequest(stanza, generationKey, "dean", deansKey())));
  }

  static Call.Answer translateAsPublicZone(Bytes stanza) {
    return peers.asPublicZone(
        new AuthorityCall.Translate(
            dean.home.toString(),
            new TranslationRequest(stanza, generationKey, "dean", deansKey())));
  }

  private static Bytes deansKey() {
    return dean.kemKey.publicKey().value();
  }

  static void assertRefused(Call.Answer answer, int status, String cause) {
    assertThat(answer.body()).contains(cause);
    assertThat(answer.status()).as(answer.body()).isEqualTo(status);
  }
}
