package org.roleseal.persistence.order;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** One order. The command writes the row, and the server its outcome. */
@Entity
@Table(name = "operator_order")
public class OrderEntity {
  /** Has a restore recorded. The argument says, in words, where the data came from. */
  public static final String RESTORED = "restored";

  /** How that argument begins if the time of a backup follows, in ISO 8601. */
  public static final String FROM_BACKUP = "from the backup of ";

  /** Applies revocations again. The argument is their JSON. */
  public static final String REAPPLY = "reapply";

  /** Has the authority keep erasures and holds again. The argument is their JSON. */
  public static final String SAFEGUARDS = "safeguards";

  private static final int MAX_OUTCOME = 2000;

  @Id private String id;

  @SuppressWarnings("unused") // The command writes it, and queries sort by it.
  private Instant placed;

  private String kind;
  private Bytes argument;
  private @Nullable String outcome;

  @SuppressWarnings("unused") // The command reads it.
  private boolean failed;

  protected OrderEntity() {}

  public String id() {
    return id;
  }

  public String kind() {
    return kind;
  }

  public String argument() {
    return new String(argument.toArray(), StandardCharsets.UTF_8);
  }

  public boolean isPending() {
    return outcome == null;
  }

  void finish(String sentence, boolean failed) {
    this.outcome = sentence.substring(0, Math.min(sentence.length(), MAX_OUTCOME));
    this.failed = failed;
    if (kind.equals(REAPPLY) || kind.equals(SAFEGUARDS)) {
      // It has files' names, which a later erasure would miss.
      argument = Bytes.EMPTY;
    }
  }
}
