package org.roleseal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;

/**
 * What a server's folder holds beside its data: the settings, and the keys and certificates that
 * lie in it.
 *
 * @param files by their paths within the folder, with {@code /} between the parts
 * @param data the data folder's path within it, unless it is elsewhere
 */
public record FolderContents(Map<String, Secret> files, @Nullable String data) {
  private static final String SEALING_KEY = "sealing-key-file";
  private static final String USUAL_SEALING_KEY =
      requireNonNull(ServerFolder.DEFAULTS.get(SEALING_KEY));

  public static FolderContents of(Configuration server) throws IOException {
    Path root = server.folder();
    Set<Path> paths = new HashSet<>(Set.of(root.resolve(ConfigurationFile.NAME)));
    server
        .options()
        .settings()
        .forEach(
            (name, value) -> {
              if (name.endsWith("-file") && Path.of(value).startsWith(root)) {
                paths.add(Path.of(value));
              }
            });
    Map<String, Secret> files = new TreeMap<>();
    for (Path path : paths) {
      if (Files.isRegularFile(path)) {
        files.put(within(root, path), Secret.owning(Files.readAllBytes(path)));
      }
    }
    Path data = server.settings().data();
    return new FolderContents(files, data.startsWith(root) ? within(root, data) : null);
  }

  /**
   * Writes it all into a folder that is empty or absent. A sealing key that was kept outside the
   * folder, and is not there on this machine, goes to its usual place in it.
   *
   * @param sealingKey the content of that key's file
   */
  public void layOut(Path folder, Map<String, String> asked, Secret sealingKey) throws IOException {
    Path root = PrivateFiles.folder(PrivateFiles.stateFolder(folder));
    Map<String, String> changes = new HashMap<>(asked);
    if (asked.getOrDefault(SEALING_KEY, "").isBlank()
        && lacksSealingKey(root, asked.containsKey(SEALING_KEY))) {
      PrivateFiles.write(root.resolve(USUAL_SEALING_KEY), sealingKey.reveal());
      changes.put(SEALING_KEY, "");
    }
    if (data != null) {
      PrivateFiles.folder(inside(root, data));
    }
    for (Map.Entry<String, Secret> file : files.entrySet()) {
      byte[] content = file.getValue().reveal();
      if (file.getKey().equals(ConfigurationFile.NAME) && !changes.isEmpty()) {
        content = changed(ConfigurationFile.decode(content), changes).getBytes(UTF_8);
      }
      PrivateFiles.write(inside(root, file.getKey()), content);
    }
  }

  /** Takes back what {@link #layOut} has written. */
  public static void clear(Path folder) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        PrivateFiles.deleteTree(entry);
      }
    }
  }

  private boolean lacksSealingKey(Path root, boolean settingRemoved) throws IOException {
    String text =
        ConfigurationFile.decode(requireNonNull(files.get(ConfigurationFile.NAME)).reveal());
    var entry =
        ConfigurationFile.parse(Path.of(ConfigurationFile.NAME), text).entries().get(SEALING_KEY);
    Path key =
        root.resolve(entry == null || settingRemoved ? USUAL_SEALING_KEY : entry.value())
            .normalize();
    return !files.containsKey(within(root, key)) && Files.notExists(key);
  }

  private static String changed(String text, Map<String, String> changes) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    ConfigurationFile.parse(Path.of(ConfigurationFile.NAME), text)
        .entries()
        .forEach(
            (name, entry) -> {
              if (changes.containsKey(name)) {
                lines.set(entry.line() - 1, "# " + lines.get(entry.line() - 1));
              }
            });
    changes.forEach(
        (name, value) -> {
          if (!value.isBlank()) {
            lines.add(ConfigurationFile.line(name, value));
          }
        });
    return String.join("\n", lines) + "\n";
  }

  private static String within(Path root, Path path) {
    return root.relativize(path).toString().replace(File.separatorChar, '/');
  }

  private static Path inside(Path root, String name) {
    Path path = root.resolve(name).normalize();
    if (!path.startsWith(root)) {
      throw new DamagedException(
          "The backup is forged: it names a file outside the server's folder.");
    }
    return path;
  }
}
