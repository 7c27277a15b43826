package org.roleseal.ear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.encrypt;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.sealedCopy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.fixture.Call;

/** Requests that the real client would never send. */
class RawRequestsIT extends OnOneServer {
  @Test
  void anUploadIsListedOnlyWithTheHeaderThatWasMadeForIt() throws IOException {
    site.chain("k");
    Roleseal user = site.grant("director", "k");
    FileInfo real = put(user, "k/real", CONTENT, "k");
    Bytes header = Header.read(new ByteArrayInputStream(sealedCopy(user, real.name()))).encode();

    for (Map.Entry<String, Integer> attempt : Map.of("director", 422, "nurse", 403).entrySet()) {
      String account = attempt.getKey();
      site.as(account);
      Upload upload =
          site.call(account, "/gateway/uploads")
              .post(new UploadRequest("k/forged"))
              .as(Upload.class);
      String path = "/gateway/uploads/" + upload.id();
      assertThat(sendPart(account, path, 100).status()).isEqualTo(204);
      assertThat(sendPart(account, path, upload.partLength() + 1).status()).isEqualTo(413);
      assertThat(sendPart(account, path, 100).status()).isEqualTo(204);
      assertThat(sendPart("finance", path, 100).status()).isIn(403, 404);
      assertThat(
              site.call(account, path + "/commit")
                  .post(new Commit(upload.fileId(), upload.version(), header))
                  .status())
          .isEqualTo(attempt.getValue());
    }
    assertThat(site.admin().files().list("k/").files())
        .extracting(FileInfo::name)
        .containsExactly("k/real");
  }

  @Test
  void anotherUsersDeviceAndMembershipGiveNothing() throws IOException {
    site.chain("l");
    Roleseal insider = site.grant("director", "l");
    Roleseal outsider = site.as("nurse");
    Bytes stanza =
        Header.read(new ByteArrayInputStream(encrypt(insider, Access.to("l"), CONTENT)))
            .stanzas()
            .getFirst()
            .body();
    List<OpenRequest.OfferedKey> keys =
        insider.memberships().stream()
            .map(id -> new OpenRequest.OfferedKey(id, Pairings.best().g2().encode()))
            .toList();

    assertThat(
            site.call("nurse", "/gateway/opens")
                .post(new OpenRequest(insider.deviceId(), keys, List.of(stanza)))
                .status())
        .isEqualTo(403);
    OpenResponse own =
        site.call("nurse", "/gateway/opens")
            .post(new OpenRequest(outsider.deviceId(), keys, List.of(stanza, Bytes.random(9))))
            .as(OpenResponse.class);
    assertThat(own.results())
        .extracting(result -> result.refusal().status())
        .containsExactly(403, 422);
    assertThat(
            site.call("nurse", "/authority/devices/" + insider.deviceId() + "/keys").get().status())
        .isEqualTo(404);
  }

  @Test
  void ingestIsOffUnlessItIsTurnedOn() {
    Call.Answer answer =
        site.call("admin", "/authority/ingest?name=x&to=x")
            .post("application/octet-stream", "text");
    assertThat(answer.status()).isEqualTo(403);
    assertThat(answer.body()).contains("setting ingest");
  }

  @Test
  void everyRouteButHealthAndSignInNeedsATokenOrASignature() {
    var paths = site.call("nurse", "/openapi.json").get().json().path("paths");
    List<String> open = new ArrayList<>();
    for (var route : paths.properties()) {
      for (String method : route.getValue().propertyNames()) {
        Call call =
            Call.to(site.url(), route.getKey().replaceAll("\\{[^}]*}", "1"))
                .header("Content-Type", "application/json");
        if (call.send(method.toUpperCase(Locale.ROOT), HttpRequest.BodyPublishers.ofString("{}"))
                .status()
            != 401) {
          open.add(route.getKey());
        }
      }
    }
    assertThat(paths.size()).isGreaterThan(25);
    assertThat(open)
        .containsExactlyInAnyOrder(
            "/api/v1/health",
            "/api/v1/health/ready",
            "/api/v1/sign-in",
            "/api/v1/sign-in/sessions/{id}");
  }

  private static Call.Answer sendPart(String account, String upload, int length) {
    return site.call(account, upload + "/parts/0")
        .header("Content-Type", "application/octet-stream")
        .send("PUT", HttpRequest.BodyPublishers.ofByteArray(new byte[length]));
  }
}
