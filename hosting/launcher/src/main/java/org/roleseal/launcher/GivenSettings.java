package org.roleseal.launcher;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.settings.SettingsSource;
import org.roleseal.settings.WrongSetting;

/** What an operator has written in the file and the environment, and where each thing stands. */
final class GivenSettings {
  private static final String PREFIX = "ROLESEAL_";
  private static final Path UNWRITTEN = Path.of("");

  private final ConfigurationFile file;
  private final Map<String, String> overrides = new TreeMap<>();

  GivenSettings(ConfigurationFile file, Map<String, String> environment) {
    this.file = file;
    environment.forEach(
        (variable, value) -> {
          if (variable.startsWith(PREFIX) && !value.isBlank()) {
            String name = variable.substring(PREFIX.length());
            overrides.put(name.toLowerCase(Locale.ROOT).replace('_', '-'), value.strip());
          }
        });
  }

  /** Settings that are in no file yet. */
  static GivenSettings of(Map<String, String> values) {
    Map<String, ConfigurationFile.Entry> entries = new TreeMap<>();
    values.forEach((name, value) -> entries.put(name, new ConfigurationFile.Entry(0, value)));
    return new GivenSettings(new ConfigurationFile(UNWRITTEN, entries), Map.of());
  }

  Map<String, String> values() {
    Map<String, String> values = new HashMap<>();
    file.entries().forEach((name, entry) -> values.put(name, entry.value()));
    values.values().removeIf(String::isBlank);
    values.putAll(overrides);
    return values;
  }

  /** The environment also holds other programs' variables, so only a near miss is refused there. */
  void refuseAllBut(Set<String> known) {
    for (String name : file.entries().keySet()) {
      if (!known.contains(name)) {
        throw unknown(name, known);
      }
    }
    for (String name : overrides.keySet()) {
      if (!known.contains(name) && nearest(name, known).isPresent()) {
        throw unknown(name, known);
      }
    }
  }

  /** A setting that is missing is most often there, misspelt. */
  InvalidInputException explain(WrongSetting fault, Set<String> known) {
    return values().keySet().stream()
        .filter(_ -> !values().containsKey(fault.name()))
        .filter(name -> !known.contains(name) && nearest(name, Set.of(fault.name())).isPresent())
        .findFirst()
        .map(name -> unknown(name, known))
        .orElseGet(
            () -> new InvalidInputException(place(fault.name()) + " " + fault.complaint() + "."));
  }

  private InvalidInputException unknown(String name, Set<String> known) {
    String advice =
        nearest(name, known)
            .map(meant -> overrides.containsKey(name) ? SettingsSource.variable(meant) : meant)
            .map(meant -> "did you mean " + meant + "?")
            .orElse("remove it, or look it up in docs/configuration.md.");
    return new InvalidInputException(place(name) + " is not one that this server uses: " + advice);
  }

  private String place(String name) {
    if (file.path().equals(UNWRITTEN)) {
      return "The setting " + name;
    }
    ConfigurationFile.Entry entry = file.entries().get(name);
    String where =
        overrides.containsKey(name)
            ? SettingsSource.variable(name) + " in the environment"
            : entry == null ? "in " + file.path() : "line " + entry.line() + " of " + file.path();
    return "The setting " + name + " (" + where + ")";
  }

  private static Optional<String> nearest(String name, Set<String> known) {
    String spelt = name.replaceFirst("^roleseal[._]", "").replaceAll("[._]", "-");
    return Names.nearest(spelt, known);
  }
}
