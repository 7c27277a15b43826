package org.roleseal.ear.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.SignInSettings;
import org.roleseal.api.wire.Zone;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ear.fixture.Decoy;
import org.roleseal.ear.fixture.Nginx;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.PrivateCa;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Whom the command line believes and where it sends things, with no real server behind. */
@OwnStorage
class ClientTrustIT {
  private final Shell person = new Shell(Stage.newFolder("home"), "default");
  private final PrivateCa ca = new PrivateCa();
  private final Decoy server = new Decoy();
  private final Decoy elsewhere = new Decoy();
  private final Nginx front = Nginx.withTls(ca, "/files").start(server.port());

  ClientTrustIT() throws IOException {}

  @AfterEach
  void nothingWentElsewhere() {
    front.close();
    server.close();
    elsewhere.close();
    assertThat(elsewhere.heard()).isEmpty();
  }

  @Test
  void anUnknownAuthorityIsRefusedBeforeAnyRequest() throws IOException {
    assertThat(person.fails(6, "login", front.url())).contains("trusted authority", "--ca-file");
    assertThat(person.fails(6, "login", front.url(), "--ca-file", new PrivateCa().file()))
        .contains("trusted authority");
    assertThat(server.heard()).isEmpty();
    assertThat(person.home()).isEmptyDirectory();
  }

  @Test
  void aCertificateForAnotherNameIsRefused() throws IOException {
    front.close();
    front.show(ca.issue("DNS:files.example.org"));
    front.start(server.port());
    assertThat(person.fails(6, "login", front.url(), "--ca-file", ca.file()))
        .contains("not for this name");
    assertThat(server.heard()).isEmpty();
  }

  @Test
  void aCaFileIsReadHoweverItWasSaved() throws IOException {
    String pem = Files.readString(ca.file());
    Path utf16 = ca.file().resolveSibling("notepad.pem");
    Files.writeString(utf16, "Our CA\r\n" + pem.replace("\n", " \r\n"), StandardCharsets.UTF_16);
    ca.openssl("x509 -in ca.pem -outform der -out ca.cer");
    for (Path file : List.of(ca.file(), utf16, ca.file().resolveSibling("ca.cer"))) {
      assertThat(person.fails(2, "login", front.url(), "--ca-file", file))
          .contains("No Roleseal sign-in");
    }
    assertThat(server.heard())
        .hasSize(3)
        .allMatch(request -> request.startsWith("/api/v1/sign-in"));
    assertThat(
            person.fails(2, "login", front.url(), "--ca-file", ca.file().resolveSibling("ca.key")))
        .contains("holds no certificate");
  }

  @Test
  void theSystemsAuthoritiesAreTrusted() throws IOException {
    Process login = person.with("SSL_CERT_FILE", ca.file()).process("login", front.url()).start();
    assertThat(login.getErrorStream()).asString(UTF_8).contains("No Roleseal sign-in");
    assertThat(server.heard()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 303, 307, 308})
  void aRedirectIsNotFollowed(int status) {
    server.sendOn(status, elsewhere.url());
    person.fails(2, "login", server.url());
    assertThat(server.heard()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"token_endpoint", "device_authorization_endpoint", "verification_uri"})
  void aRealmThatNamesAnotherServerIsRefused(String field) {
    SigningKey key = SigningKey.generate();
    var id = OrganisationId.ofSigningKey(key.verifyingKey().value());
    String own = server.url().toString();
    String recipient = X25519Identity.generate().recipient().toString();
    Bytes introduction = new Introduction(id, "hospital", own, recipient).sign(key);
    var settings = new SignInSettings(introduction, Zone.ALL, own, "roleseal-cli", "UTC");
    ObjectNode realm = JsonMapper.shared().createObjectNode();
    Stream.of("issuer", "token_endpoint", "device_authorization_endpoint", "verification_uri")
        .forEach(name -> realm.put(name, name.equals(field) ? elsewhere.url().toString() : own));
    realm.put("device_code", "code").put("user_code", "CODE").put("expires_in", 1);
    server.serve(
        path ->
            path.endsWith("/sign-in") ? new String(Json.write(settings), UTF_8) : realm.toString());
    assertThat(person.fails(5, "login", own)).contains("another server");
  }
}
