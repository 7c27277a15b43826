package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.fixture.Shell;

/** Recall and expiry, across two organisations. */
class RecallTest extends Owning {
  @Test
  void anExpiryEndsEveryonesAccessButTheOwners() throws IOException {
    put("s/brief", "one", "nurse");
    put("s/brief", "two", "nurse");
    Path detached = detach(owner, "--expires=10s");
    owner.ok("share", "s/brief", "--to", "nurse", "--to", PARTNER, "--expires=10s");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> nurse.run("get", "s/brief", "-o-").exit() != 0);
    owner.ok("mv", "s/brief", "s/expired");

    for (Shell reader : List.of(director, nurse, researcher)) {
      assertThat(reader.fails(3, "get", "s/expired", "-o", "-")).contains("expired at");
      assertThat(reader.fails(3, "get", "s/expired", "--sealed", "-o", "-")).contains("expired at");
      assertThat(reader.fails(3, "decrypt", detached)).contains("expired at");
      assertThat(reader.ok("ls", "s/expired").text()).contains("(expired)").doesNotContain("you");
    }
    assertThat(owner.ok("decrypt", detached).text()).isEqualTo("detached");
    assertThat(get(owner, "s/expired", 1) + get(owner, "s/expired", 2)).isEqualTo("onetwo");
    assertThat(owner.ok("versions", "s/expired").text()).contains("(expired) for all but you");
    assertThat(owner.ok("inspect", "s/expired").text()).contains("Expired: it opens for you alone");

    assertThat(owner.fails(2, "share", "s/expired", "--to", "nurse")).contains("--no-expiry");
    owner.ok("share", "s/expired", "--to", "nurse", "--expires=1d");
    assertThat(get(nurse, "s/expired", 1) + get(nurse, "s/expired", 2)).isEqualTo("onetwo");
  }

  @Test
  void aRecalledFileStaysListedAndOpensForNobody() throws IOException {
    put("s/recall", "one", "nurse", PARTNER);
    Path copy = copy("s/recall");
    for (Shell other : List.of(director, hospital.as("auditor"), researcher)) {
      other.fails(3, "recall", "s/recall");
      other.fails(3, "recall", copy);
    }
    hospital.as("finance").fails(4, "recall", "s/recall");

    hospital.admin().ok("recall", "s/recall");

    for (Shell reader : List.of(owner, nurse, researcher)) {
      assertThat(reader.ok("ls", "s/recall").text()).contains("(recalled)");
      assertThat(reader.fails(3, "get", "s/recall", "-o", "-")).contains("recalled");
      assertRecalled(reader, copy);
    }
    researcher.fails(3, "get", "s/recall", "--sealed", "-o", "-");
    owner.fails(3, "share", "s/recall", "--to", "nurse");

    put("s/recall", "two", "nurse");
    owner.ok("share", "s/recall", "--to", "surgeon");
    nurse.fails(4, "versions", "s/recall");
    assertThat(get(director, "s/recall", 2)).isEqualTo("two");
    owner.fails(3, "get", "s/recall", "--version", 1, "-o", "-");
  }

  @Test
  void aDetachedFileIsRecalledByItsWriterOrAnAdministrator() throws IOException {
    Shell writer = hospital.as("finance");
    Path first = detach(writer, "--armor");
    Path second = detach(writer, "--yes");
    nurse.fails(3, "recall", first);
    institute.admin().fails(3, "recall", first);

    writer.ok("recall", first);
    assertThat(researcher.ok("decrypt", second).text()).isEqualTo("detached");
    hospital.admin().ok("recall", second);

    assertRecalled(nurse, first, second);
    assertRecalled(researcher, first, second);
  }

  @Test
  void everyStanzaOfADetachedFileIsRecalled() throws IOException {
    List<Path> singles = List.of(detach(owner, "--yes"), detach(owner, "--yes"));
    List<Stanza> stanzas = new ArrayList<>();
    for (Path single : singles) {
      stanzas.addAll(Header.read(new ByteArrayInputStream(Files.readAllBytes(single))).stanzas());
    }
    Path joined =
        Files.write(
            folder.resolve("joined"), Header.of(stanzas, FileKey.random()).encode().toArray());
    owner.ok("recall", joined);
    assertRecalled(nurse, singles.toArray(Path[]::new));
  }

  @Test
  void aCopyRecallsItsWholeFileEvenOnceThatIsPurged() throws IOException {
    for (boolean purged : List.of(false, true)) {
      String name = "s/by-copy-" + purged;
      put(name, "one", "nurse");
      Path first = copy(name);
      put(name, "two", "nurse");
      Path second = copy(name);
      if (purged) {
        owner.ok("rm", name);
        owner.ok("bin", "empty", name);
      }
      assertThat(owner.ok("recall", first, "--json").json().path("headers").asInt()).isEqualTo(2);
      assertRecalled(nurse, first, second);
    }
  }
}
