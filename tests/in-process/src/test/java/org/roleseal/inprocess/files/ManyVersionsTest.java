package org.roleseal.inprocess.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.WholeFiles;

/**
 * A file with more versions than the gateway has in memory at once still changes all or not at all.
 */
class ManyVersionsTest extends InSpace {
  /** The gateway takes fifty at a time. */
  private static final int VERSIONS = 53;

  private final String name = "many-" + Ids.random();

  @Test
  void sharingRekeyingAndMovingTakeFewRequestsAndReachEveryVersion() throws IOException {
    store();
    Path before = copy(name);

    try (Liar gateway = hospital.wiretap().admitLiar()) {
      owner.ok("share", name, "--to", "nurse");
      assertRecalled(director, before);
      owner.ok("mv", name, name + "-new");
      owner.ok("share", name + "-new", "--to", "nurse", "--rekey", "--yes");
      owner.ok("mv", name + "-new", trial + "/many", "--yes");
      director.ok("share", trial + "/many", "--rekey", "--yes");

      assertThat(gateway.requests())
          .filteredOn(one -> one.matches(".*/(fetches|opens|uploads|rewrites|header|payload)\\b.*"))
          .hasSizeLessThan(40);
    }
    for (int version : List.of(1, 50, 51, VERSIONS)) {
      assertThat(get(nurse, trial + "/many", version)).isEqualTo("version " + version);
    }
    assertThat(owner.ok("quota", "--json").json().path("uploading").asLong()).isZero();
  }

  @Test
  void aRefusalAtTheLastVersionUndoesAllBeforeIt() throws IOException {
    store();
    Path before = copy(name);
    List<FileInfo> versions = owner.client().versions().list(name);

    try (Liar gateway = hospital.wiretap().admitLiar()) {
      // The device hears of no version after these, and so sends no header for the latest.
      gateway.answer(
          "/files/versions", new FilePage(versions.subList(0, VERSIONS - 1), null, List.of()));
      gateway.answer("/files", new FilePage(List.of(versions.get(VERSIONS - 2)), null, List.of()));
      owner.ok("versions", name, "--forget");
      assertThat(owner.fails(2, "share", name, "--to", "nurse")).contains("was changed");
    }

    assertThat(owner.client().versions().list(name)).isEqualTo(versions);
    director.ok("decrypt", before);
    assertThat(get(director, name, 1)).isEqualTo("version 1");
  }

  @Test
  void aRekeyingOfSmallVersionsThatWasCutOffSendsNoPayloadAgain() throws IOException {
    put(name, "one", "surgeon");
    put(name, "two", "surgeon");
    Object[] rekey = {"share", name, "--to", "nurse", "--rekey", "--yes"};

    try (Liar gateway = hospital.wiretap().admitLiar()) {
      gateway.refuse("/rewrites/*/versions", Fault.UNREACHABLE.problem("The line is down."));
      owner.fails(6, rekey);
      gateway.beHonest();
      owner.ok(rekey);
      assertThat(gateway.requests()).noneMatch(one -> one.matches("(POST|PUT) .*/uploads.*"));
    }

    assertThat(get(nurse, name, 1)).isEqualTo("one");
    assertThat(owner.ok("quota", "--json").json().path("uploading").asLong()).isZero();
  }

  private void store() throws IOException {
    Roleseal client = owner.client();
    for (int version = 1; version <= VERSIONS; version++) {
      WholeFiles.put(client, name, ("version " + version).getBytes(UTF_8), "surgeon");
    }
  }
}
