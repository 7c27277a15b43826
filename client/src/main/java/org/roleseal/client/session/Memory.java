package org.roleseal.client.session;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What the parts of the client keep for as long as one session lasts. None of it reaches a disk.
 */
public final class Memory {
  private final Map<Class<?>, Object> kept = new ConcurrentHashMap<>();

  /** The session's one object of this type, which must be safe for many threads. */
  public <T> T one(Class<T> type, Supplier<T> maker) {
    return type.cast(kept.computeIfAbsent(type, _ -> maker.get()));
  }
}
