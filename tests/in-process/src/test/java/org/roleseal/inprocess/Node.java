package org.roleseal.inprocess;

import jakarta.servlet.Filter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Zone;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.inprocess.container.Container;
import org.roleseal.inprocess.container.Database;
import org.roleseal.inprocess.container.WebServer;
import org.roleseal.inprocess.keycloak.FakeKeycloak;
import org.roleseal.launcher.Loopback;
import org.roleseal.settings.Settings;
import org.roleseal.settings.SettingsSource;

/** One server in this JVM: a whole organisation's, or one zone's. Its timers run only when told. */
public final class Node implements AutoCloseable {
  private final Path folder = Scratch.newFolder("node");
  private final int port = Loopback.freePort();
  private final Map<String, String> settings = new HashMap<>();
  private final Map<Side, Database> databases =
      Map.of(Side.AUTHORITY, new Database(), Side.GATEWAY, new Database());
  private final List<Filter> inFront = new ArrayList<>();
  private final FakeKeycloak keycloak;
  private final InstantSource clock;

  private @Nullable Container beans;
  private @Nullable WebServer web;

  Node(String organisation, FakeKeycloak keycloak, InstantSource clock) throws IOException {
    this.keycloak = keycloak;
    this.clock = clock;
    set("organisation", organisation);
    set("url", Loopback.address(port));
    set("issuer", keycloak.issuer());
    set("data", folder);
    setKey("sealing-key-file", Bytes.random(32).toArray());
    setKey("directory-secret-file", Bytes.random(32).toArray());
  }

  /** A setting of the manual's, which holds from the next start. */
  public Node set(String setting, Object value) {
    settings.put(setting, value.toString());
    return this;
  }

  /** From the next start, this filter sees each request first. */
  public void putInFront(Filter filter) {
    inFront.add(filter);
  }

  public void start() {
    beans = new Container(settings(), clock, databases);
    web = new WebServer(beans, port, keycloak::holderOf, inFront);
  }

  public void stop() {
    try (Container _ = beans;
        WebServer _ = web) {
      beans = null;
      web = null;
    }
  }

  /** Stops, puts one side's database back, and starts. The store stays as it is. */
  public void putBack(Side side, Database.Snapshot snapshot) throws SQLException {
    stop();
    database(side).restore(snapshot);
    start();
  }

  /** Runs the timers of one bean, such as {@code HeartbeatBean}, on this thread. */
  public void runTimer(Class<?> bean) {
    beans.runTimer(bean);
  }

  /** Runs every timer once. */
  public void runTimers() {
    beans.timers().forEach(beans::runTimer);
  }

  public <T> T bean(Class<T> type) {
    return beans.bean(type);
  }

  public Database database(Side side) {
    return databases.get(side);
  }

  public Settings settings() {
    return Settings.from(SettingsSource.of(settings));
  }

  /** Where it listens. The setting {@code url} may name something in front of that. */
  public int port() {
    return port;
  }

  @Override
  public void close() throws SQLException {
    stop();
    for (Database database : databases.values()) {
      database.close();
    }
  }

  /** Makes this one zone, and tells the other of it. */
  void becomeZone(Zone zone, Node other) throws IOException {
    SigningKey key = SigningKey.generate();
    set("zone", zone.word());
    setKey("zone-key-file", key.encode().reveal());
    other.set("peer-url", settings.get("url"));
    other.set("peer-key", Base64.getEncoder().encodeToString(key.verifyingKey().value().toArray()));
  }

  private void setKey(String setting, byte[] key) throws IOException {
    set(setting, Files.write(folder.resolve(setting), Base64.getEncoder().encode(key)));
  }
}
