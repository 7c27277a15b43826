package org.roleseal.maintenance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Certificates;
import org.roleseal.api.wire.Zone;
import org.roleseal.crypto.Secret;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.Server;
import org.roleseal.persistence.store.Store;
import org.roleseal.settings.SealingKeyFile;
import org.roleseal.settings.Settings;

/** The databases of the sides that one server runs, and its store. */
final class ServerData implements AutoCloseable {
  private final Configuration configuration;
  private final Map<Side, SideDatabase> databases = new EnumMap<>(Side.class);
  private @Nullable Store store;
  private @Nullable Secret sealingKey;

  private ServerData(Configuration configuration) {
    this.configuration = configuration;
  }

  static ServerData open(Configuration server, Access access) throws IOException, SQLException {
    return open(server, access, sides(server.settings().zone()));
  }

  static ServerData open(Configuration server, Access access, List<Side> sides)
      throws IOException, SQLException {
    if (access == Access.ALONE || access == Access.NEW) {
      checkNotRootForAnother(server.settings().data());
    }
    if (access != Access.BESIDE_SERVER && Server.isRunningIn(server.folder())) {
      throw SideDatabase.running();
    }
    ServerData data = new ServerData(server);
    try {
      for (Side side : sides) {
        data.databases.put(side, SideDatabase.open(side, server.settings(), access));
      }
      return data;
    } catch (IOException | SQLException | RuntimeException e) {
      data.close();
      throw e;
    }
  }

  /** The authority comes first. */
  static List<Side> sides(Zone zone) {
    return Arrays.stream(Side.values()).filter(zone::runs).toList();
  }

  Configuration configuration() {
    return configuration;
  }

  Collection<SideDatabase> databases() {
    return databases.values();
  }

  boolean runs(Side side) {
    return databases.containsKey(side);
  }

  SideDatabase database(Side side) {
    return requireNonNull(databases.get(side));
  }

  Store store() throws IOException {
    if (store == null) {
      store = openStore(configuration);
    }
    return store;
  }

  static Store openStore(Configuration server) throws IOException {
    Settings settings = server.settings();
    String authorities = server.options().settings().get("ca-file");
    if (settings.storage().bucket() != null) {
      trust(authorities == null ? List.of() : Certificates.read(Path.of(authorities)));
    }
    return Store.open(settings.data(), settings.storage().bucket());
  }

  /** Asks the HSM, if there is one, only once. */
  Secret sealingKey() {
    if (sealingKey == null) {
      Settings settings = configuration.settings();
      sealingKey = SealingKeyFile.of(settings).read(settings.hsm());
    }
    return sealingKey;
  }

  @Override
  public void close() throws SQLException {
    if (store != null) {
      store.close();
    }
    for (SideDatabase database : databases.values()) {
      database.close();
    }
  }

  /** As the server does, through the JVM's default trust store. */
  private static void trust(List<X509Certificate> authorities) throws IOException {
    Path file = Files.createTempFile("roleseal", ".p12");
    file.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(file)) {
      Certificates.trustStore(authorities).store(out, null);
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
    System.setProperty("javax.net.ssl.trustStore", file.toString());
  }

  /** The server could not read the files that root would leave it. */
  private static void checkNotRootForAnother(Path data) throws IOException {
    String owner = Files.getOwner(data).getName();
    if ("root".equals(System.getProperty("user.name")) && !owner.equals("root")) {
      throw Failures.invalid("The server's files belong to " + owner + ": run this as that user.");
    }
  }
}
