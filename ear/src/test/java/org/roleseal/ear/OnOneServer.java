package org.roleseal.ear;

import static org.roleseal.fixture.WholeFiles.random;

import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.junit.jupiter.api.BeforeEach;
import org.roleseal.ear.fixture.Container;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Site;

/** The real EAR in Arquillian's server, with the hospital's people. */
@ArquillianTest
abstract class OnOneServer {
  static final byte[] CONTENT = random(100_000);
  static Site site;

  @Deployment(testable = false)
  static EnterpriseArchive ear() {
    return Container.ear();
  }

  @BeforeEach
  void signIn() {
    if (site == null) {
      site = new Site(Organisation.HOSPITAL, Container.url());
    }
  }
}
