package org.roleseal.inprocess.administration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.roleseal.fixture.Conversation;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;

/** What an administrator is told before and after a change of the hierarchy. */
class ConsequencesTest extends WithACrew {
  @Test
  void retiringARoleWithNoSeniorCountsItsFilesAndNamesARemedyThatWorks() throws IOException {
    String top = crew.role("top");
    String other = crew.role("other");
    Shell owner = crew.login(crew.holder(other));
    String note = crew.store(owner, top);
    String revised = crew.store(owner, top);
    WholeFiles.put(owner.client(), revised, WholeFiles.random(10), other);
    crew.store(owner, top, other);
    owner.ok("rm", crew.store(owner, top));

    assertThat(admin.ok("roles", "retire", top, "--dry-run").err())
        .contains("2 stored files would open for no role", "roles link SENIOR '" + top + "'");
    assertThat(admin.ok("roles", "retire", top).err())
        .contains("2 stored files open for no role", "roles link SENIOR '" + top + "'");

    owner.fails(3, "get", note, "-o", "-");
    admin.ok("roles", "link", other, top);
    owner.ok("get", note, "-o", "-");
  }

  @Test
  void theFilesOfARetiredRoleAreStrandedWithItsLastLiveSenior() throws IOException {
    String top = crew.role("top");
    String low = crew.role("low", top);
    crew.store(crew.login(crew.holder(top)), low);

    assertThat(admin.ok("roles", "retire", low).err()).doesNotContain("stored file");
    assertThat(admin.ok("roles", "unlink", top, low, "--dry-run").err())
        .contains("1 stored file would", "SENIOR '" + low + "'");
    assertThat(admin.ok("roles", "retire", top, "--json").json().at("/stranded/files").asInt())
        .isOne();
  }

  @Test
  void aQuestionIsAskedAgainIfItsAnswerWouldDoSomethingElse() throws IOException {
    String role = crew.role("typist");
    String first = crew.holder(role);

    try (Conversation retiring = new Conversation(admin, "roles", "retire", role)) {
      assertThat(retiring.read()).contains(first, "[y/N]");
      String second = crew.holder(role);
      assertThat(retiring.answer("yes")).contains("Nothing was changed", second, "[y/N]");
      assertThat(crew.members(role)).hasSize(2);
      assertThat(retiring.answer("yes")).contains("Retired");
    }
    assertThat(crew.members(role)).isEmpty();
  }
}
