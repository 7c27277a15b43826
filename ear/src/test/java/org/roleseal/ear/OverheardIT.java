package org.roleseal.ear;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Haystack;

/** What passes to and between two servers holds no secret, and cannot be used again. */
class OverheardIT extends BetweenPartners {

  @Test
  void noPlaintextFileKeyOrDeviceSecretReachesEitherServer() throws IOException {
    hospital.as("surgeon").ok("put", file("private"), "--to", "surgeon", "--to", "institute/dean");
    opens(hospital.as("director"), "private");
    opens(institute.as("dean"), "private");
    byte[] sealed =
        hospital.as("director").ok("get", "private", "--sealed", "-o", "-").out().toArray();
    RoleStanza stanza = RoleStanza.in(Header.read(new ByteArrayInputStream(sealed))).orElseThrow();
    DeviceFile director = DeviceFile.of(hospital.as("director"));
    List<byte[]> secrets =
        List.of(
            Arrays.copyOfRange(CONTENT, 1000, 1024),
            director.fileKey(hospital.call("director", "/gateway/opens"), stanza),
            director.u(),
            director.keys().roleKeys().getFirst().key().reveal(),
            DeviceFile.of(hospital.as("surgeon")).u(),
            DeviceFile.of(institute.as("dean")).u());

    for (Haystack haystack :
        List.of(hospital.heard(), hospital.kept(), institute.heard(), institute.kept())) {
      assertThat(secrets).noneMatch(haystack::contains);
    }
    // The same search finds what does travel, in the store and inside JSON.
    assertThat(
            hospital.kept().contains(Arrays.copyOfRange(sealed, sealed.length - 24, sealed.length)))
        .isTrue();
    assertThat(institute.heard().contains(stanza.contents().wrappedKey().toArray())).isTrue();
  }

  @Test
  void aPartnersRequestCannotBeSentAgain() throws IOException {
    hospital.as("nurse").ok("encrypt", file("plain"), "--to", "nurse", "--to", "institute/dean");
    MatchResult last =
        Pattern.compile(
                "GET (/api/v1/federation/board\\S+) HTTP/1.1\\r\\n"
                    + "(?:.+\r\n"
                    + ")*?Roleseal-Signature: (\\S+)")
            .matcher(institute.heard().bytes())
            .results()
            .toList()
            .getLast();

    Call.Answer replayed =
        Call.to(institute.url(), last.group(1))
            .header(Federation.SIGNATURE_HEADER, last.group(2))
            .get();
    assertThat(replayed.status()).isEqualTo(401);
    assertThat(replayed.body()).contains("made before");
    assertThat(
            Call.to(hospital.url(), last.group(1))
                .header(Federation.SIGNATURE_HEADER, last.group(2))
                .get()
                .status())
        .isEqualTo(401);
  }
}
