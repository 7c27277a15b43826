package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.INSUFFICIENT_STORAGE;

import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.xml.namespace.QName;

/**
 * The properties that callers set for themselves, each as its XML. A space has no place for them,
 * so they are in memory and last until the server ends.
 */
final class DeadProperties {
  private static final long MOST_CHARACTERS = 8 << 20;

  private final NavigableMap<String, Map<QName, String>> byKey = new TreeMap<>();
  private long characters;

  synchronized Map<QName, String> of(Location location) {
    return byKey.getOrDefault(location.key(), Map.of());
  }

  synchronized void replace(Location location, Map<QName, String> properties) {
    if (!put(location.key(), properties)) {
      throw new Rejection(
          INSUFFICIENT_STORAGE, "No more properties can be kept until the server is started anew.");
    }
  }

  synchronized void removeFrom(Location gone) {
    Map.copyOf(below(gone)).keySet().forEach(key -> put(key, Map.of()));
  }

  synchronized void move(Location from, Location to) {
    Map<String, Map<QName, String>> moving = Map.copyOf(below(from));
    removeFrom(from);
    removeFrom(to);
    int start = from.key().length();
    moving.forEach((key, properties) -> put(to.key() + key.substring(start), properties));
  }

  private SortedMap<String, Map<QName, String>> below(Location location) {
    return byKey.subMap(location.key(), location.key() + Character.MAX_VALUE);
  }

  /** Returns whether they fit. */
  private boolean put(String key, Map<QName, String> properties) {
    long more = sizeOf(key, properties) - sizeOf(key, byKey.getOrDefault(key, Map.of()));
    if (characters + more > MOST_CHARACTERS) {
      return false;
    }
    characters += more;
    byKey.compute(key, (_, _) -> properties.isEmpty() ? null : Map.copyOf(properties));
    return true;
  }

  /** Each property counts 100 more, for the objects that hold it. */
  private static long sizeOf(String key, Map<QName, String> properties) {
    return properties.values().stream().mapToLong(xml -> key.length() + xml.length() + 100).sum();
  }
}
