package org.roleseal.ear.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.roleseal.api.Side;
import org.roleseal.api.audit.Checkpoints;
import org.roleseal.api.wire.Json;
import org.roleseal.ear.TamperResource;
import org.roleseal.ear.fixture.Container;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;

/** Each test finds a trail that verifies, and it is put back afterwards. */
@ArquillianTest
abstract class OnAnIntactTrail {
  static final Path HOME = Stage.newFolder("home");
  static final Shell AUDITOR = new Shell(HOME, "auditor");
  static final Path SAVED = HOME.resolve("saved.json");

  static Site site;
  static AuditTables tables;

  Checkpoints intact;

  @Deployment(testable = false)
  static EnterpriseArchive deployment() {
    return Container.ear(TamperResource.class, NeverLeading.class);
  }

  @BeforeEach
  void keepAnIntactTrail() throws IOException {
    if (site == null) {
      site = new Site(HOSPITAL, Container.url());
      tables = new AuditTables(site);
      AUDITOR.login(site.url(), "auditor", HOSPITAL.password("auditor"));
    }
    for (int i = 0; i < 4; i++) {
      assertThat(site.call("finance", "/authority/audit").get().status()).isEqualTo(403);
      assertThat(site.call("finance", "/gateway/files?name=absent-" + i).get().status())
          .isEqualTo(404);
    }
    AUDITOR.ok("audit", "verify", "--save", SAVED);
    intact = Json.read(Files.readAllBytes(SAVED), Checkpoints.class);
    for (Side side : Side.values()) {
      tables.keep(side);
    }
  }

  @AfterEach
  void putItBack() {
    tables.putBack(Side.GATEWAY);
    tables.putBack(Side.AUTHORITY);
    AUDITOR.ok("audit", "verify", "--checkpoint", SAVED);
  }

  long last(Side side) {
    return intact.of(side).orElseThrow().number();
  }
}
