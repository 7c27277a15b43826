package org.roleseal.client.audit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Verification.Erasure;
import org.roleseal.api.wire.audit.Blanked;
import org.roleseal.api.wire.audit.RecordForm;
import org.roleseal.api.wire.audit.RecordNames;
import org.roleseal.crypto.Bytes;

/**
 * Holds each blanked record of a chain to a later erasure that vouches for it. An erasure may also
 * list records that are pruned, or that were read just before it blanked them.
 */
final class ErasureCheck {
  private final NavigableMap<Long, Bytes> unexplained = new TreeMap<>();
  private final Map<AuditEvent, Erasure> erasures = new LinkedHashMap<>();

  /**
   * Takes the records in order, once each is known to fit the chain.
   *
   * @param archived whether it comes from an archive, which vouches for it
   */
  void follow(AuditRecord record, boolean archived) {
    AuditEvent event = record.event();
    if (RecordForm.isBlanked(record) && !archived) {
      // An erasure takes text out. None can vouch for other text in its place.
      boolean empty = RecordNames.erased(event).equals(event);
      unexplained.put(record.number(), empty ? RecordForm.fingerprint(record) : Bytes.EMPTY);
    } else if (event.is(AuditKind.ERASURE)) {
      List<Blanked> blanked = Blanked.in(record);
      blanked.forEach(one -> unexplained.remove(one.number(), one.fingerprint()));
      note(record, blanked.size());
    }
  }

  Optional<String> damage() {
    return unexplained.keySet().stream()
        .findFirst()
        .map(
            number ->
                "record %d has been blanked or changed, and no erasure vouches for it"
                    .formatted(number));
  }

  List<Erasure> erasures() {
    return List.copyOf(erasures.values());
  }

  /** A large erasure has many records, all with the same event. */
  private void note(AuditRecord record, long count) {
    AuditEvent event = record.event();
    String reason = Objects.requireNonNullElse(event.detail(), "");
    erasures.merge(
        event,
        new Erasure(record.side(), record.number(), record.time(), event.actor(), reason, count),
        (first, _) ->
            new Erasure(
                first.side(),
                first.record(),
                first.time(),
                first.by(),
                reason,
                first.blanked() + count));
  }
}
