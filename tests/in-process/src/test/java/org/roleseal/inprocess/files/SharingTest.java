package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.JsonNode;

/** Sharing a file again, across two organisations. */
class SharingTest extends Owning {
  @Test
  void sharingReplacesEveryHeaderAndLeavesThePayloadAlone() throws IOException {
    put("s/share", "one", "nurse", PARTNER);
    Path first = copy("s/share");
    put("s/share", "two", "nurse", PARTNER);
    Path second = copy("s/share");
    Path payload = store.payload(sealed("s/share"));
    Object modified = Files.getLastModifiedTime(payload);

    owner.ok("share", "s/share", "--to", "surgeon", "--to", "institute/professor");

    assertThat(store.payload(sealed("s/share"))).isEqualTo(payload);
    assertThat(Files.getLastModifiedTime(payload)).isEqualTo(modified);
    for (Shell reader : List.of(director, institute.as("professor"))) {
      assertThat(get(reader, "s/share", 1)).isEqualTo("one");
      assertThat(get(reader, "s/share", 2)).isEqualTo("two");
      assertRecalled(reader, first, second);
    }
    for (Shell former : List.of(nurse, researcher)) {
      former.fails(4, "versions", "s/share");
      assertRecalled(former, first, second);
    }
    assertThat(owner.ok("recall", first).err()).contains("already");
    assertThat(get(director, "s/share", 1)).isEqualTo("one");
  }

  @Test
  void rekeyingReplacesEveryFileKeyAndPayload() throws IOException {
    put("s/rekey", "one", "nurse");
    Path first = store.payload(sealed("s/rekey"));
    put("s/rekey", "two", "nurse");
    Path second = store.payload(sealed("s/rekey"));
    byte[] key = fileKey("s/rekey");
    owner.ok("share", "s/rekey", "--to", "surgeon");
    assertThat(fileKey("s/rekey")).isEqualTo(key);
    Path copy = copy("s/rekey");

    owner.ok("share", "s/rekey", "--to", "surgeon", "--to", PARTNER, "--rekey");

    assertThat(fileKey("s/rekey")).isNotEqualTo(key);
    assertThat(List.of(first, second)).noneMatch(Files::exists);
    assertThat(get(researcher, "s/rekey", 1)).isEqualTo("one");
    assertThat(get(researcher, "s/rekey", 2)).isEqualTo("two");
    assertRecalled(director, copy);
  }

  @Test
  void sharingWithRolesThatOneCannotReadWarns() throws IOException {
    put("s/away", "one", "nurse");
    assertThat(owner.ok("share", "s/away", "--to", "surgeon").err()).doesNotContain("Warning");
    assertThat(owner.ok("share", "s/away", "--to", "finance").err()).contains("cannot read");
    assertThat(get(hospital.as("finance"), "s/away", 1)).isEqualTo("one");
  }

  @Test
  void everyChangeIsOnRecord() throws IOException {
    String id = put("s/record", "one", "nurse").path("id").asString();
    owner.ok("share", "s/record", "--to", "surgeon");
    owner.ok("mv", "s/record", "s/recorded");
    owner.ok("rm", id);
    owner.ok("bin", "restore", id);
    director.fails(3, "recall", id);
    owner.ok("rm", id);
    owner.ok("recall", "s/recorded");
    owner.ok("bin", "empty", id);
    JsonNode records = hospital.admin().ok("audit", "list", "--file", id, "--json").json();
    assertThat(
            records
                .valueStream()
                .map(one -> one.at("/event/kind").asString())
                .filter(kind -> !kind.equals("open")))
        .containsSubsequence(
            "write", "share", "rename", "remove", "restore", "refusal", "remove", "recall",
            "purge");
  }

  @Test
  void aRekeyThatFailsMidwayChangesNothing() throws IOException {
    put("s/half", "one", "nurse");
    put("s/half", "two", "nurse");
    Path copy = copy("s/half");
    Path payload = store.payload(sealed("s/half"));
    byte[] whole = Files.readAllBytes(payload);
    JsonNode usage = owner.ok("quota", "--json").json();

    Files.write(payload, new byte[whole.length]);
    owner.fails(5, "share", "s/half", "--to", "surgeon", "--rekey");
    Files.write(payload, whole);

    assertThat(get(nurse, "s/half", 1)).isEqualTo("one");
    assertThat(nurse.ok("decrypt", copy).text()).isEqualTo("two");
    assertThat(owner.ok("quota", "--json").json()).isEqualTo(usage);
  }

  @Test
  void aStoreThatFailsAfterTheCommitCatchesUp() throws IOException {
    put("s/stuck", "one", "nurse");
    Path header = store.header(sealed("s/stuck"));
    byte[] old = Files.readAllBytes(header);
    try (var _ = store.obstruct(header)) {

      owner.ok("share", "s/stuck", "--to", "surgeon", "--to", PARTNER);
      assertThat(header).hasBinaryContent(old);
    }

    assertThat(get(researcher, "s/stuck", 1)).isEqualTo("one");
    assertThat(store.header(sealed("s/stuck"))).isEqualTo(header);
  }

  @Test
  void anotherFilesHeaderIsNeverShared() throws IOException {
    put("s/secret", "secret", "surgeon");
    put("s/public", "public", "surgeon");
    Files.copy(
        store.header(sealed("s/secret")),
        store.header(sealed("s/public")),
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(owner.fails(5, "share", "s/public", "--to", "nurse")).contains("another name");
    assertThat(owner.fails(5, "mv", "s/public", "s/public2")).contains("another name");
    nurse.fails(4, "versions", "s/public");
  }

  @Test
  void sharingKeepsTheExpiryUnlessToldOtherwise() throws IOException {
    owner.ok("put", text("x"), "--as", "s/expiry", "--to", "nurse", "--expires=2099-01-01T00:00Z");
    assertThat(expiryAfter("share", "s/expiry", "--to", "surgeon")).startsWith("2099-01-01");
    assertThat(expiryAfter("share", "s/expiry", "--to", "nurse", "--expires=2098-01-01T00:00Z"))
        .startsWith("2098-01-01");
    assertThat(expiryAfter("mv", "s/expiry", "s/expiry2")).startsWith("2098-01-01");
    assertThat(expiryAfter("share", "s/expiry2", "--to", "nurse", "--no-expiry")).isEmpty();
  }

  @Test
  void onlyAnOwnerWhoCanReadEveryVersionSharesOrRenames() throws IOException {
    put("s/blind", "one", "finance");
    put("s/blind", "two", "nurse", PARTNER);
    for (Shell refused : List.of(owner, director, hospital.admin(), researcher)) {
      refused.fails(3, "share", "s/blind", "--to", "surgeon");
      refused.fails(3, "mv", "s/blind", "s/seeing");
    }
    assertThat(get(nurse, "s/blind", 2)).isEqualTo("two");
  }

  @Test
  void theGatewayRefusesARewriteThatIsPartialStaleOrReusesAHeader() throws IOException {
    put("s/rules", "one", "nurse");
    String id = put("s/rules", "two", "nurse").path("id").asString();
    Header before = headerOf("s/rules");
    owner.ok("share", "s/rules", "--to", "surgeon");
    Header now = headerOf("s/rules");
    Header first =
        Header.read(
            new ByteArrayInputStream(
                owner.ok("get", id, "--version=1", "--sealed", "-o-").out().toArray()));
    String path = "/gateway/files/" + id + "/rewrites/" + Ids.random();

    assertThat(stage("surgeon", path, 2, before, now).status()).isEqualTo(409);
    assertThat(stage("surgeon", path, 2, now, first).body()).contains("another payload");
    assertThat(stage("director", path, 2, now, now).status()).isEqualTo(403);
    assertThat(stage("surgeon", path, 2, now, now).status()).isEqualTo(204);
    assertThat(hospital.call("surgeon", path).post(new Rewrite(null)).status()).isEqualTo(409);
    assertThat(stage("surgeon", path, 1, first, first).status()).isEqualTo(204);
    assertThat(hospital.call("surgeon", path).post(new Rewrite(null)).body())
        .contains("stored already");
    assertThat(stage("surgeon", path, 2, now, before).status()).isEqualTo(204);
    assertThat(hospital.call("surgeon", path).post(new Rewrite("s/x")).body())
        .contains("Renaming keeps");
    assertThat(get(director, "s/rules", 2)).isEqualTo("two");
  }

  @Test
  void sharesAtTheSameTimeLeaveOnePolicyOnEveryVersion() throws Exception {
    put("s/race", "one", "surgeon");
    put("s/race", "two", "surgeon");
    List<Callable<Integer>> shares =
        Stream.of("institute/dean", "institute/professor", "nurse")
            .<Callable<Integer>>map(
                role -> () -> owner.run("share", "s/race", "--to=surgeon", "--to", role).exit())
            .toList();
    try (ExecutorService threads = Executors.newFixedThreadPool(3)) {
      assertThat(threads.invokeAll(shares)).extracting(Future::resultNow).contains(0);
    }
    JsonNode versions = owner.ok("versions", "s/race", "--json").json();
    assertThat(versions.path(0).path("policy"))
        .hasSize(2)
        .isEqualTo(versions.path(1).path("policy"));
    assertThat(owner.ok("inspect", "s/race", "--json").json().path("policy"))
        .isEqualTo(versions.path(1).path("policy"));
    assertThat(get(owner, "s/race", 1) + get(owner, "s/race", 2)).isEqualTo("onetwo");
  }

  private static Call.Answer stage(
      String account, String rewrite, int version, Header replaces, Header header) {
    Bytes old = RoleStanza.in(replaces).orElseThrow().capsuleId();
    byte[] body = Json.write(new Replacement(old, header.encode(), null));
    return hospital
        .call(account, rewrite + "/versions/" + version)
        .header("Content-Type", "application/json")
        .send("PUT", HttpRequest.BodyPublishers.ofByteArray(body));
  }

  @Test
  void sealingToRolesThatOneCannotReadWarns() throws IOException {
    Path source = text("warned");
    assertThat(nurse.ok("put", source, "--to", "surgeon").err())
        .contains("Warning: you cannot read");
    assertThat(nurse.ok("encrypt", source, "--to", "surgeon").err())
        .contains("Warning: you cannot read");
    assertThat(owner.ok("encrypt", source, "--to", "nurse").err()).isEmpty();
  }
}
