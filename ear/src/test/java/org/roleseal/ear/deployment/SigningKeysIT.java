package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.ear.fixture.BriefJvm;
import org.roleseal.ear.fixture.KeycloakOperator;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SharedKeycloak;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Password;
import org.roleseal.launcher.Realm;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.ServerOptions;

/** Keycloak's operator changes the realm's signing key under a running server. */
@Tag("long")
@OwnStorage
class SigningKeysIT {
  private static final Password SECRET = Password.random();

  @Test
  void aNewKeyIsTakenAndARemovedOneIsRefused() throws Exception {
    try (var operator = new KeycloakOperator()) {
      URI issuer = SharedKeycloak.get().issuer(operator.realm());
      Server server = start(operator, issuer);
      try {
        String leaked = operator.addSigningKey(200);
        String old = token(issuer);
        awaitStatus(server, old, 200, Duration.ofSeconds(20));

        operator.addSigningKey(300);
        String fresh = token(issuer);
        awaitStatus(server, fresh, 200, Duration.ofSeconds(20));
        assertThat(status(server, old)).isEqualTo(200);

        operator.removeSigningKey(leaked);
        awaitStatus(server, old, 401, Duration.ofSeconds(80));
        assertThat(status(server, fresh)).isEqualTo(200);
      } finally {
        server.stop();
      }
    }
  }

  private static Server start(KeycloakOperator operator, URI issuer) throws IOException {
    Path folder = Stage.newFolder("keys");
    var realm =
        new Realm(
            operator.realm(),
            Realm.ANY_LOOPBACK_PORT,
            SECRET,
            List.of(),
            List.of(new Realm.Program(Organisation.PROGRAM, SECRET, Set.of())),
            Duration.ofHours(1),
            Duration.ofHours(1),
            /* renaming= */ false);
    operator.importRealm(
        Files.writeString(folder.resolve("realm.json"), realm.toJson()),
        Loopback.address(operator.port()));
    Path secret = Files.writeString(folder.resolve("directory.secret"), SECRET.reveal());
    return Organisation.start(
            ServerOptions.of("hospital", folder, Loopback.freePort(), issuer)
                .withSetting("jvm-options", BriefJvm.options())
                .withSetting("directory-secret-file", secret.toString()))
        .getFirst();
  }

  private static String token(URI issuer) {
    Map<String, String> form =
        Map.of(
            "grant_type",
            "client_credentials",
            "client_id",
            Organisation.PROGRAM,
            "client_secret",
            SECRET.reveal(),
            "scope",
            Side.AUTHORITY.audience());
    return Call.to(issuer, "/protocol/openid-connect/token")
        .postForm(form)
        .json()
        .required("access_token")
        .asString();
  }

  private static void awaitStatus(Server server, String token, int status, Duration patience)
      throws InterruptedException {
    Instant end = Instant.now().plus(patience);
    while (status(server, token) != status && Instant.now().isBefore(end)) {
      Thread.sleep(500);
    }
    assertThat(status(server, token)).isEqualTo(status);
  }

  private static int status(Server server, String token) {
    return Call.to(server.url(), ServerAddress.API_ROOT + "/authority/recovery-key")
        .token(token)
        .get()
        .status();
  }
}
