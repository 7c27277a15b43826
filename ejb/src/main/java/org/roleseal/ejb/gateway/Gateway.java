package org.roleseal.ejb.gateway;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.support.Memo;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.seam.message.Publication;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.GatewayEntity;
import org.roleseal.settings.Settings;

/** What this gateway has last heard from its authority, and its own signing key. */
@ApplicationScoped
public class Gateway {

  @Inject private Settings settings;
  @Inject private Pairing pairing;
  @Inject private SealingKey sealingKey;
  @Inject private BoardRecords records;
  @Inject private ReleaseKeys releaseKeys;
  @Inject private InstantSource clock;

  private final AtomicReference<@Nullable Epoch> latest = new AtomicReference<>();
  private final Memo<Bytes, SigningKey> signingKey = new Memo<>(1);

  /** Asks the database which epoch is in force, so that every node follows a change at once. */
  public Standing standing() {
    while (true) {
      GatewayEntity row = records.gateway();
      Optional<Standing> standing =
          standing(new GatewayEntity.Heard(row.epoch(), row.currency(), row.heard()));
      if (standing.isPresent()) {
        return standing.get();
      }
      records.forget(row);
    }
  }

  /** Empty if the next epoch has arrived since the row was read, which must then be read again. */
  public Optional<Standing> standing(GatewayEntity.Heard row) {
    Bytes currency = row.currency();
    Instant heard = row.time();
    if (currency == null || heard == null) {
      throw Refusal.unreachable(
          "The gateway has not heard from its authority yet: try again shortly.");
    }
    return epoch(row.epoch())
        .map(epoch -> new Standing(epoch, currency, heard.plus(settings.lease()), clock.instant()));
  }

  public Epoch epoch() {
    return standing().epoch();
  }

  public SigningKey signingKey() {
    Bytes sealed = requireNonNull(records.gateway().sealedSigningKey());
    return signingKey.get(
        sealed, () -> SigningKey.decode(sealingKey.open(SealedColumn.GATEWAY_KEY.place(), sealed)));
  }

  /** Empty if the next epoch arrived between reading its number and reading it. */
  private Optional<Epoch> epoch(long number) {
    Epoch cached = latest.get();
    if (cached != null && cached.board().epoch() == number) {
      return Optional.of(cached);
    }
    Optional<Epoch> loaded =
        records
            .publication(number)
            .map(
                json ->
                    new Epoch(
                        pairing,
                        Json.read(json.toArray(), Publication.class),
                        releaseKeys.all(),
                        clock));
    loaded.ifPresent(latest::set);
    return loaded;
  }
}
