package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.crypto.Bytes;

/** A copy of one of the gateway's erasures or holds. */
@Entity
@Table(name = "safeguard")
public class SafeguardEntity {
  @Id private String id;

  @SuppressWarnings("UnusedVariable") // Only queries read it.
  private boolean erasure;

  private Bytes content;
  private @Nullable Boolean rewritten;

  protected SafeguardEntity() {}

  SafeguardEntity(String id, Safeguards one) {
    this.id = id;
    erasure = !one.erasures().isEmpty();
    content = Bytes.of(Json.write(one));
  }

  public Safeguards read() {
    return Json.read(content.toArray(), Safeguards.class);
  }

  /** Whether this database's own files have been rewritten since it was stored. */
  public boolean rewritten() {
    return Boolean.TRUE.equals(rewritten);
  }
}
