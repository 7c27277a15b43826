package org.roleseal.launcher;

import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/**
 * How to run one organisation's server.
 *
 * @param folder holds all its state
 * @param settings the application's, by their names without {@code roleseal.}
 * @param managementPort for a test that deploys the application itself; the server starts empty
 */
public record ServerOptions(
    Path folder, int port, int heapMib, Map<String, String> settings, OptionalInt managementPort) {
  public ServerOptions {
    folder = PrivateFiles.stateFolder(folder);
    settings = Map.copyOf(settings);
  }

  /** With 256 MiB of heap, a log for people to read, and no management port. */
  public static ServerOptions of(String organisation, Path folder, int port, URI issuer) {
    Map<String, String> settings =
        Map.of("organisation", organisation, "issuer", issuer.toString(), "log-format", "text");
    return new ServerOptions(folder, port, 256, settings, OptionalInt.empty());
  }

  public ServerOptions withHeapMib(int heap) {
    return new ServerOptions(folder, port, heap, settings, managementPort);
  }

  /** For example {@code withSetting("lease", "30s")}. */
  public ServerOptions withSetting(String name, String value) {
    Map<String, String> changed = new HashMap<>(settings);
    changed.put(name, value);
    return new ServerOptions(folder, port, heapMib, changed, managementPort);
  }

  public ServerOptions withManagementPort(int management) {
    return new ServerOptions(folder, port, heapMib, settings, OptionalInt.of(management));
  }

  public ServerOptions withSettings(Map<String, String> more) {
    ServerOptions changed = this;
    for (Map.Entry<String, String> setting : more.entrySet()) {
      changed = changed.withSetting(setting.getKey(), setting.getValue());
    }
    return changed;
  }
}
