package org.roleseal.crypto.support;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The latest results of a pure function. Nothing that can change belongs here: whether a key is
 * still alive is for its caller to read each time.
 *
 * <p>Unlike a cache library, it costs a short-lived command nothing to load.
 */
public final class Memo<K, V> {
  static final Duration IDLE = Duration.ofMinutes(5);

  private static final Set<Memo<?, ?>> ALL =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private static final class Entry<V> {
    final V value;
    long used;

    Entry(V value) {
      this.value = value;
    }
  }

  private final int capacity;
  private final LongSupplier nanos;
  private final LinkedHashMap<K, Entry<V>> entries = new LinkedHashMap<>(16, 0.75f, true);

  /** Each use drops what is over the capacity, and what has lain idle for five minutes. */
  public Memo(int capacity) {
    this(capacity, System::nanoTime);
  }

  Memo(int capacity, LongSupplier nanos) {
    this.capacity = capacity;
    this.nanos = nanos;
    ALL.add(this);
  }

  /** Empties every memo in this process, so that none holds a key that has been deleted. */
  public static void forgetAll() {
    ALL.forEach(Memo::forget);
  }

  private synchronized void forget() {
    entries.clear();
  }

  /** Computes outside the lock, so two threads may both do it. A failure is not kept. */
  public V get(K key, Supplier<V> compute) {
    V known = find(key);
    return known != null ? known : keep(key, compute.get());
  }

  private synchronized @Nullable V find(K key) {
    long now = nanos.getAsLong();
    dropIdle(now);
    Entry<V> entry = entries.get(key);
    if (entry == null) {
      return null;
    }
    entry.used = now;
    return entry.value;
  }

  private synchronized V keep(K key, V value) {
    Entry<V> entry = entries.computeIfAbsent(key, _ -> new Entry<>(value));
    entry.used = nanos.getAsLong();
    if (entries.size() > capacity) {
      entries.pollFirstEntry();
    }
    return entry.value;
  }

  private void dropIdle(long now) {

    while (!entries.isEmpty() && now - entries.firstEntry().getValue().used > IDLE.toNanos()) {
      entries.pollFirstEntry();
    }
  }
}
