package org.roleseal.api.wire.audit;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/** Revocations on their way to where they outlive a restore, or back from there. */
public record Revocations(List<Revocation> all) {
  /** In a server's log, this prefix marks a signed batch in URL-safe base64. */
  public static final String LOG_MARK = "roleseal-revocations:";

  /** Reads one side's audit trail. */
  @FunctionalInterface
  public interface Trail {
    /** Its records of the {@link Revocation#recordKinds} from that time on. */
    Stream<Revocation> since(Instant time);
  }

  /** Throws {@link DamagedException} unless that organisation signed them. */
  public static Revocations verify(Bytes signed, OrganisationId organisation) {
    Bytes json = Statement.open(Label.REVOCATIONS, signed).from(organisation).read(Decoder::bytes);
    return Json.read(json.toArray(), Revocations.class);
  }

  public Bytes sign(SigningKey authority) {
    return Statement.sign(
        authority, Label.REVOCATIONS, new Encoder().bytes(Bytes.of(Json.write(this))));
  }

  /** Without those that are as old as the trail's pruned records, which it can no longer show. */
  public Revocations laterThan(Optional<Instant> prunedThrough) {
    Instant pruned = prunedThrough.orElse(Instant.MIN);
    return new Revocations(all.stream().filter(one -> one.time().isAfter(pruned)).toList());
  }

  /**
   * Those that the trail lacks, oldest first and each once. One that it shows as made, or as
   * applied again, is left out: whatever was granted since then stays. So is a recall that was
   * lifted.
   */
  public List<Revocation> missingFrom(Trail trail) {
    Map<List<String>, Revocation> latest = new HashMap<>();
    Comparator<Revocation> byTime = Comparator.comparing(Revocation::time);
    all.forEach(one -> latest.merge(one.target(), one, BinaryOperator.maxBy(byTime)));
    all.stream().min(byTime).stream()
        .flatMap(first -> trail.since(first.time()))
        .forEach(
            known ->
                latest.computeIfPresent(
                    known.target(), (_, one) -> known.time().isBefore(one.time()) ? one : null));
    return latest.values().stream()
        .filter(one -> one.kind() != AuditKind.UNRECALL)
        .sorted(byTime)
        .toList();
  }
}
