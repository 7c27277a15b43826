package org.roleseal.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A server on loopback that a program sets up, in a folder that an operator's commands take too.
 */
public final class PresetServer {
  private PresetServer() {}

  /**
   * The options in the folder's {@code roleseal.conf}. If it has none, these are written there
   * first; data and secrets that the folder has are kept.
   */
  public static ServerOptions settle(ServerOptions preset) throws IOException {
    Path root = preset.folder();
    if (!Configuration.existsIn(root)) {
      var folder = new ServerFolder(root);
      PrivateFiles.folder(root.resolve("data"));
      folder.sealingKeyFile();
      if (!"public".equals(preset.settings().get("zone"))) {
        folder.directorySecretFile();
      }
      PrivateFiles.write(root.resolve(ConfigurationFile.NAME), text(preset));
    }
    return Configuration.read(root, Map.of()).options();
  }

  private static String text(ServerOptions preset) {
    Map<String, String> settings = new TreeMap<>(preset.settings());
    settings.put("port", Integer.toString(preset.port()));
    settings.put("heap", preset.heapMib() + "MiB");
    settings.putIfAbsent("url", Loopback.address(preset.port()).toString());
    // With relative paths, the folder can be moved.
    settings.replaceAll(
        (name, value) ->
            Configuration.namesAPath(name)
                ? preset.folder().relativize(Path.of(value)).toString()
                : value);
    return settings.entrySet().stream()
        .map(setting -> ConfigurationFile.line(setting.getKey(), setting.getValue()) + "\n")
        .collect(Collectors.joining());
  }
}
