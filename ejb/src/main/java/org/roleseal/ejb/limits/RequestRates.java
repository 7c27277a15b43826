package org.roleseal.ejb.limits;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.roleseal.api.wire.Fault;
import org.roleseal.ejb.Refusal;
import org.roleseal.settings.Settings;

/** Holds each caller to the setting {@code request-rate}, on this node. */
@ApplicationScoped
public class RequestRates {
  /** It opens with a caller's first request, so waiting this long is always enough. */
  public static final Duration WINDOW = Duration.ofSeconds(1);

  private record Key(String kind, String id) {}

  private final Cache<Key, AtomicLong> counts =
      Caffeine.newBuilder().expireAfterWrite(WINDOW).build();

  @Inject private Settings settings;

  /** Call it once the caller has proved who they are, and before anything is done for them. */
  public void count(String kind, String id) {
    int most = settings.requestRate();
    if (counts.get(new Key(kind, id), _ -> new AtomicLong()).incrementAndGet() > most) {
      throw new Refusal(
          Fault.TOO_MANY,
          "You have made more than "
              + most
              + " requests in a second: slow down, or have the operator raise the setting"
              + " request-rate.");
    }
  }
}
