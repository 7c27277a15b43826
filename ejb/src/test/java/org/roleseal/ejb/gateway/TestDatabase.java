package org.roleseal.ejb.gateway;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Persistence;
import java.util.Map;
import org.h2.jdbcx.JdbcDataSource;
import org.roleseal.persistence.Schema;

/** The gateway's real tables in memory, for tests that run one after another. */
final class TestDatabase {
  private static final EntityManager ENTITIES = open();

  private TestDatabase() {}

  /** Takes back all that the test before has written. */
  static EntityManager emptied() {
    if (ENTITIES.getTransaction().isActive()) {
      ENTITIES.getTransaction().rollback();
    }
    ENTITIES.getTransaction().begin();
    return ENTITIES;
  }

  private static EntityManager open() {
    var database = new JdbcDataSource();
    database.setURL("jdbc:h2:mem:rules;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DB_CLOSE_DELAY=-1");
    Schema.GATEWAY.migrate(database);
    return Persistence.createEntityManagerFactory(
            "gateway",
            Map.of(
                "jakarta.persistence.transactionType",
                "RESOURCE_LOCAL",
                "jakarta.persistence.nonJtaDataSource",
                database))
        .createEntityManager();
  }
}
