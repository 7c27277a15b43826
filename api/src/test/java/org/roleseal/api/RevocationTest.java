package org.roleseal.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.audit.Revocations;

class RevocationTest {
  private static final Instant TIME = Instant.parse("2031-03-25T10:00:00Z");

  @Test
  void aRevocationIsKnownByItsKindWhateverItsDetailSays() {
    assertThat(read("direct-grant-revoked", "any words").map(Revocation::kind))
        .contains(AuditKind.DIRECT_GRANT_REVOKED);
    assertThat(read("role-revoked", "any words").map(Revocation::kind))
        .contains(AuditKind.ROLE_REVOKED);
    assertThat(read("group-grant-withdrawn", null)).isEmpty();
  }

  @Test
  void theRecordsOfRelease1AreReadAsTheyWereMeant() {
    assertThat(read("role-revoked", "a group still gives it").map(Revocation::kind))
        .contains(AuditKind.DIRECT_GRANT_REVOKED);
    assertThat(read("role-revoked", "no group gives it now; the direct grant stays")).isEmpty();
  }

  @Test
  void aLineInTheLogOfRelease1IsNotLostWhileTheTrailHasItsRecord() {
    Revocations logged = new Revocations(List.of(read("role-revoked", null).orElseThrow()));
    assertThat(logged.missingFrom(_ -> read("role-revoked", "a group still gives it").stream()))
        .isEmpty();
    assertThat(logged.missingFrom(_ -> Stream.empty())).hasSize(1);
  }

  @Test
  void eachFormerIdThatWasJoinedToAUserIsRepeatedOnce() {
    Revocation first = read("user-joined", "first id").orElseThrow();
    Revocation second = read("user-joined", "second id").orElseThrow();
    assertThat(new Revocations(List.of(first, second)).missingFrom(_ -> Stream.of(first)))
        .extracting(lost -> lost.event().detail())
        .containsExactly("second id");
    assertThat(read("user-joined", null).orElseThrow().namesAll()).isFalse();
  }

  private static Optional<Revocation> read(String kind, @Nullable String detail) {
    Named user = new Named("1", "alice");
    List<Named> roles = List.of(new Named("0".repeat(16), "nurse"));
    return Revocation.in(
        TIME,
        new AuditEvent(kind, null, Named.SYSTEM, user, roles, null, null, null, null, detail));
  }
}
