package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.files.RestorationRequest;
import org.roleseal.fixture.Shell;

/** What is said when files leave the bin, one way or the other. */
class BinTest extends Owning {
  @Test
  void aFileThatIsRestoredAfterItsNameWasUsedAgainAlarmsNoReader() throws IOException {
    String older = put("bin/reused", "older", "nurse", PARTNER).path("id").asString();
    owner.ok("rm", older);
    String newer = put("bin/reused", "newer", "nurse", PARTNER).path("id").asString();
    assertEveryoneReads("newer");
    owner.ok("rm", newer);

    hospital.admin().ok("bin", "restore", older);
    assertEveryoneReads("older");

    owner.ok("rm", older);
    owner.ok("bin", "restore", newer);
    assertEveryoneReads("newer");
  }

  @Test
  void theAuthorityStatesARestorationOnlyForTheOwnerOrAnAdministrator() throws IOException {
    var file = put("bin/stated", "one", "nurse");
    var request =
        new RestorationRequest(file.path("ownerId").asString(), file.path("id").asString());
    assertThat(hospital.call("nurse", "/authority/restorations").post(request).status())
        .isEqualTo(403);
  }

  @Test
  void anAdministratorIsToldWhoseBinWasEmptied() throws IOException {
    put("bin/others", "one", "nurse");
    owner.ok("rm", "bin/others");
    Shell admin = hospital.admin();

    assertThat(admin.ok("bin", "empty").err())
        .contains("in your own bin (admin's)", "Other people's bins still hold");
    assertThat(admin.ok("bin", "empty", "bin/others").err()).contains("surgeon's 'bin/others'");
  }

  private static void assertEveryoneReads(String content) {
    for (Shell reader : List.of(owner, nurse, researcher)) {
      assertThat(reader.ok("get", "bin/reused", "-o-").text()).isEqualTo(content);
    }
  }
}
