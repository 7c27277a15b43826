package org.roleseal.bench.site;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.roleseal.api.Side;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.testbed.PostgresServer;

/** One server's two databases, new and empty, on a PostgreSQL that others may share. */
public final class Databases {
  private final PostgresServer server;
  private final String suffix = Ids.random();

  Databases(PostgresServer server) {
    this.server = server;
    for (Side side : Side.values()) {
      server.execute("postgres", "create database " + name(side));
    }
  }

  public void execute(Side side, String sql) {
    server.execute(name(side), sql);
  }

  ProcessHandle process() throws IOException {
    return server.process();
  }

  Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>();
    for (Side side : Side.values()) {
      settings.put(side.word() + "-database-url", server.url(name(side)));
      settings.put(side.word() + "-database-user", "postgres");
    }
    return settings;
  }

  private String name(Side side) {
    return side.word() + "_" + suffix;
  }
}
