package org.roleseal.ear.administration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.launcher.Server;

/** An import with nothing to report still keeps its connection alive. */
@Tag("long")
class SlowImportIT {
  private static Server server;
  private static Staff staff;

  @BeforeAll
  static void start() {
    server = Organisation.INSTITUTE.startServer();
    staff = new Staff(Organisation.INSTITUTE);
  }

  @AfterAll
  static void stop() {
    server.stop();
    staff.close();
  }

  @Test
  void itsProgressIsRepeatedWhileItWaitsForTheDatabase() throws IOException, SQLException {
    Site site = new Site(Organisation.INSTITUTE, server.url());
    site.admin()
        .roles()
        .roster()
        .importFrom(file("role,senior\nclerk,"), ImportOptions.DEFAULT, _ -> {});
    InputStream members = file("user,role\n" + staff.hire("member").name() + ",clerk");
    List<ImportProgress> told = new ArrayList<>();

    ImportReport report;
    try (Connection holder = new Storage(server.options()).connect(Side.AUTHORITY);
        Statement statement = holder.createStatement()) {
      holder.setAutoCommit(false);
      statement.execute("select id from organisation for update");
      report =
          site.admin()
              .members()
              .roster()
              .importFrom(
                  members,
                  ImportOptions.DEFAULT,
                  progress -> {
                    if (told.contains(progress)) {
                      letGo(holder);
                    }
                    told.add(progress);
                  });
    }

    var checked = new ImportProgress(ImportProgress.Stage.CHECKING, 1, 1);
    var waiting = new ImportProgress(ImportProgress.Stage.APPLYING, 0, 1);
    assertThat(told).startsWith(checked, waiting, waiting);
    assertThat(report.applied()).isTrue();
    assertThat(report.changes()).extracting(ImportChange::role).containsExactly("clerk");
  }

  private static void letGo(Connection holder) {
    try {
      holder.rollback();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static InputStream file(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }
}
