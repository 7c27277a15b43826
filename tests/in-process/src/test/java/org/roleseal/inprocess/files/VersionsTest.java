package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.JsonNode;

/** Versions, renaming and the bin, across two organisations. */
class VersionsTest extends Owning {
  @Test
  void eachVersionIsShownAndServedOnlyToThoseItIsSealedTo() throws IOException {
    put("s/mixed", "one", "nurse", "institute/dean");
    put("s/mixed", "two", "surgeon");
    JsonNode file = put("s/mixed", "three", "nurse", PARTNER);

    for (Shell seesAll : List.of(owner, director, hospital.admin())) {
      assertThat(versions(seesAll, "s/mixed")).containsExactly(1, 2, 3);
    }
    assertThat(versions(nurse, "s/mixed")).containsExactly(1, 3);
    assertThat(versions(institute.as("dean"), "s/mixed")).containsExactly(1, 3);
    assertThat(versions(researcher, "s/mixed")).containsExactly(3);
    assertThat(get(institute.as("dean"), "s/mixed", 1)).isEqualTo("one");
    assertThat(get(director, "s/mixed", 2)).isEqualTo("two");
    nurse.fails(4, "get", "s/mixed", "--version", 2, "-o", "-");
    hospital.as("finance").fails(4, "versions", "s/mixed");

    for (String piece : List.of("header", "payload", "leaves")) {
      assertThat(fetch(hospital, "nurse", file, piece)).containsExactly(200, 404, 200);
      assertThat(fetch(institute, "dean", file, piece)).containsExactly(200, 404, 200);
      assertThat(fetch(institute, "researcher", file, piece)).containsExactly(404, 404, 200);
    }
  }

  @Test
  void anEarlierVersionIsNeverPassedOffAsTheLatest() throws IOException {
    put("s/narrowed", "one", "nurse", PARTNER);
    put("s/narrowed", "two", "surgeon");
    for (Shell reader : List.of(nurse, researcher)) {
      assertThat(reader.ok("ls", "s/narrowed", "--json").json()).isEmpty();
      reader.fails(4, "get", "s/narrowed", "-o", "-");
      assertThat(get(reader, "s/narrowed", 1)).isEqualTo("one");
    }
  }

  @Test
  void renamingKeepsPoliciesAndCopiesUntilARecall() throws IOException {
    put("s/old", "one", "surgeon");
    put("s/old", "two", "nurse", PARTNER);
    put("s/taken", "other", "nurse");
    Path before = copy("s/old");

    assertThat(owner.fails(2, "mv", "s/old", "s/taken")).contains("already");
    owner.fails(2, "mv", "s/old", "../out");
    owner.ok("mv", "s/old", "s/Mu\u0308ller/");

    owner.fails(4, "get", "s/old", "-o", "-");
    assertThat(get(director, "s/Müller/old", 1)).isEqualTo("one");
    assertThat(versions(nurse, "s/Müller/old")).containsExactly(2);
    assertThat(get(researcher, "s/Müller/old", 2)).isEqualTo("two");
    assertThat(researcher.ok("decrypt", before).text()).isEqualTo("two");
    assertThat(put("s/Müller/old", "three", "nurse").path("version").asInt()).isEqualTo(3);

    owner.ok("recall", "s/Müller/old");
    assertRecalled(researcher, before);
  }

  @Test
  void theBinHidesAFileFreesItsNameAndGivesItBack() throws IOException {
    put("s/bin", "one", "nurse", PARTNER);
    JsonNode file = put("s/bin", "two", "nurse", PARTNER);
    String id = file.path("id").asString();
    owner.ok("rm", "s/bin");

    for (Shell reader : List.of(owner, nurse, researcher)) {
      reader.fails(4, "versions", id);
    }
    assertThat(fetch(hospital, "nurse", file, "payload")).containsOnly(404);
    assertThat(fetch(institute, "dean", file, "payload")).containsOnly(404);
    assertThat(fetch(institute, "dean", file, "leaves")).containsOnly(404);
    assertThat(nurse.ok("bin", "list").text()).doesNotContain(id);
    assertThat(
            hospital
                .call("nurse", "/gateway/bin/" + id + "/restore")
                .post("application/json", "")
                .status())
        .isEqualTo(404);
    JsonNode row =
        owner
            .ok("bin", "list", "--json")
            .json()
            .valueStream()
            .filter(one -> one.path("id").asString().equals(id))
            .findAny()
            .orElseThrow();
    assertThat(
            Duration.between(
                Instant.parse(row.path("removed").asString()),
                Instant.parse(row.path("keptUntil").asString())))
        .hasDays(30);

    assertThat(put("s/bin", "new", "nurse").path("version").asInt()).isEqualTo(1);
    assertThat(owner.fails(2, "bin", "restore", "s/bin")).contains("another file called 's/bin'");
    Path payload = store.payload(sealed("s/bin"));
    String newer = owner.ok("rm", "s/bin", "--json").json().path("id").asString();
    assertThat(owner.fails(2, "bin", "restore", "s/bin")).contains(id, newer);

    hospital.admin().ok("bin", "restore", id);
    assertThat(get(researcher, "s/bin", 1)).isEqualTo("one");
    owner.ok("bin", "empty");
    assertThat(payload).doesNotExist();
    owner.fails(4, "bin", "restore", newer);
  }

  @Test
  void inspectAndGetNameTheWriterOfAStoredFile() throws IOException {
    String id = put("s/who", "twelve bytes", "nurse", PARTNER).path("id").asString();
    for (Shell asker : List.of(hospital.admin(), researcher)) {
      for (String target : List.of("s/who", id)) {
        JsonNode found = asker.ok("inspect", target, "--json").json();
        assertThat(found.path("origin").asString()).isEqualTo("hospital");
        assertThat(found.path("writer").asString()).isEqualTo("surgeon");
        assertThat(found.path("size").asInt()).isEqualTo(12);
        assertThat(found.path("policy").toString()).contains("nurse", "researcher");
        assertThat(found.path("checked").asString()).contains("Only get");
      }
    }
    hospital.as("finance").fails(4, "inspect", "s/who");
    assertThat(researcher.ok("get", "s/who", "-o", folder.resolve("out")).err())
        .contains("signed by surgeon at hospital");
  }
}
