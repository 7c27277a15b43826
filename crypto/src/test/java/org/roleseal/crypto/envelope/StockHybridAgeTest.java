package org.roleseal.crypto.envelope;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The same exchanges with hybrid keys and age 1.3, which {@code scripts/test} provides. */
class StockHybridAgeTest extends StockAgeTest {
  private static final String VARIABLE = "ROLESEAL_TEST_HYBRID_AGE";

  @Override
  String program(String name) {
    String age = System.getenv(VARIABLE);
    assumeTrue(age != null, VARIABLE + " does not name an age 1.3.");
    return Path.of(age).resolveSibling(name).toString();
  }

  @Override
  String[] keygen() {
    return new String[] {"age-keygen", "-pq", "-o", "key"};
  }

  @Override
  Identity generate() {
    return HybridIdentity.generate();
  }
}
