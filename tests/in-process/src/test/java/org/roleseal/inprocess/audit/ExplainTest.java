package org.roleseal.inprocess.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Recovery;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.fixture.Shell;

/** That each answer of {@code explain} agrees with what opens, or says what it does not cover. */
class ExplainTest extends AboutAWard {
  @Test
  void eachVersionHasItsAnswer() throws IOException {
    put("rota", "nurse");
    String name = put("rota", "surgeon");
    hospital.as("nurse").ok("get", name, "--version", 1, "-o", "-");
    Shell admin = hospital.admin();

    assertThat(admin.ok("explain", "nurse", name).text())
        .contains("can read version 1 of", "cannot read version 2 of");
    assertThat(admin.ok("explain", "nurse", name, "--json").json().path("reads").asBoolean())
        .isTrue();
    assertThat(hospital.as("nurse").ok("explain", "nurse", name).text()).contains("can read");
    assertThat(admin.ok("explain", "--file", name).text())
        .containsPattern("(?m)^nurse +1 +nurse$")
        .containsPattern("(?m)^surgeon +2 +surgeon$");
    assertThat(admin.client().explanations().readableBy("nurse").files())
        .filteredOn(file -> file.name().equals(name))
        .extracting(FileInfo::version)
        .containsExactly(1L);
    assertThat(admin.ok("explain", "--role", "surgeon").text())
        .containsPattern(name + " +1 ")
        .containsPattern(name + " +2 ");
  }

  @Test
  void anOwnerReadsThroughTheirOwnRecallButNotThroughAnAdministrators() throws IOException {
    String name = put("wrong", "nurse");
    hospital.as("surgeon").ok("recall", name);
    assertThat(readers(name)).containsExactly("surgeon");
    assertThat(hospital.admin().ok("explain", "nurse", name).text())
        .contains("cannot read", "recalled");

    String bound = put("bound", "nurse");
    hospital.admin().ok("recall", bound);
    assertThat(readers(bound)).isEmpty();
    hospital.admin().ok("unrecall", bound);
    assertThat(readers(bound)).contains("nurse", "surgeon");
  }

  @Test
  void aboutAPartnersUserItSaysWhatThisSideKnows() throws IOException {
    String shared = put("shared", "surgeon", "institute/researcher");
    String kept = put("kept", "surgeon");
    Shell admin = hospital.admin();

    assertThat(admin.fails(2, "explain", "institute/dean", shared))
        .contains("Only 'institute' knows", "institute/researcher");
    assertThat(admin.ok("explain", "institute/dean", kept).text())
        .contains("cannot read", "no role of 'institute'");
    assertThat(institute.admin().ok("explain", "institute/dean", shared).text())
        .contains("can read", "dean > professor > researcher");
    assertThat(institute.admin().fails(2, "explain", "hospital/nurse", shared))
        .contains("Only 'hospital' knows");
    assertThat(institute.admin().fails(4, "explain", "dean", kept)).contains("exposed");
  }

  @Test
  void aListOfReadersSaysWhomItDoesNotCover() throws IOException {
    put("trial", "surgeon", "institute/researcher");
    String name = put("trial", "surgeon");

    assertThat(hospital.admin().ok("explain", "--file", name).err())
        .contains("institute/researcher");
    assertThat(institute.admin().ok("explain", "--file", name).err())
        .contains("comes from 'hospital'", "recovery key");
  }

  @Test
  void aRecoveryKeyIsNotCoveredEvenOnceItIsCleared() throws IOException {
    Recovery recovery = hospital.admin().client().recovery();
    recovery.set(X25519Identity.generate().recipient().toString());
    String name;
    try {
      name = put("recoverable", "surgeon");
    } finally {
      recovery.clear();
    }

    assertThat(hospital.admin().ok("explain", "--file", name).err()).contains("recovery key");
  }

  private static List<String> readers(String name) {
    return hospital
        .admin()
        .ok("explain", "--file", name, "--json")
        .json()
        .findValuesAsString("user");
  }
}
