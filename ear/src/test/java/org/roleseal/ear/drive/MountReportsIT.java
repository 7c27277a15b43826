package org.roleseal.ear.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.roleseal.fixture.ReportFields;
import org.roleseal.fixture.Shell;
import org.roleseal.testbed.Frozen;

class MountReportsIT extends OnADrive {
  @Test
  void mountingAndUnmountingKeepTheirFields() throws IOException {
    Mounted.assumeFuse();
    Shell person = archive.signIn(COLLEAGUE);
    var reports = new ReportFields();
    try (Mounted drive = new Mounted(person).mount("--detach")) {
      reports.note("mount DIR --detach", drive.report());
      reports.let("DIR", drive.point).run(person, "unmount DIR");
    }

    assertThat(Frozen.lost("mount-reports.txt", reports.lines())).isEmpty();
  }
}
