package org.roleseal.cli.server;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.maintenance.Destination;
import picocli.CommandLine.Option;

/** How the settings of a restored or moved server differ from those that it had. */
final class SettingChanges {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "A setting that is to be different there; an empty VALUE removes it. May be repeated.")
  Map<String, String> given = new LinkedHashMap<>();

  Destination at(Path folder, Invocation invocation) {
    Map<String, String> changes = new LinkedHashMap<>();
    given.forEach(
        (typed, value) -> {
          String name = typed.strip().toLowerCase(Locale.ROOT);
          boolean path = Configuration.namesAPath(name) && !value.isBlank();
          changes.put(
              name, path ? Path.of(value.strip()).toAbsolutePath().toString() : value.strip());
        });
    return new Destination(folder.toAbsolutePath().normalize(), changes, invocation.environment());
  }
}
