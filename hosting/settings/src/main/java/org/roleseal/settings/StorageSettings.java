package org.roleseal.settings;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;

/**
 * What is kept outside the server's own folder. Null stands for an embedded database or store.
 *
 * @param connections the most that one node opens to each PostgreSQL database
 */
public record StorageSettings(
    @Nullable DatabaseSettings authority,
    @Nullable DatabaseSettings gateway,
    @Nullable BucketSettings bucket,
    int connections) {

  public static StorageSettings from(SettingsSource source) {
    DatabaseSettings authority = DatabaseSettings.from(source, Side.AUTHORITY);
    DatabaseSettings gateway = DatabaseSettings.from(source, Side.GATEWAY);
    if (authority != null && gateway != null && authority.url().equals(gateway.url())) {
      throw new WrongSetting(
          "gateway-database-url",
          "is the authority's too: give each side a database, or a currentSchema, of its own");
    }
    return new StorageSettings(
        authority,
        gateway,
        BucketSettings.from(source),
        source
            .optional("database-connections", "a number from 4", Integer::valueOf, n -> n >= 4)
            .orElse(20));
  }

  public @Nullable DatabaseSettings database(Side side) {
    return side == Side.AUTHORITY ? authority : gateway;
  }
}
