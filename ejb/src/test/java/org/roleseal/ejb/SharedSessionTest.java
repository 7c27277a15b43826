package org.roleseal.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.audit.Named;
import org.roleseal.persistence.SignInKey;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.SessionEntity;
import org.roleseal.persistence.authority.SharedSession;
import org.roleseal.persistence.authority.UserEntity;

/** The console and two profiles in one Keycloak session. */
class SharedSessionTest {
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
  private static final Instant BEFORE = NOW.minusSeconds(1);

  private final List<SessionEntity> signIns = new ArrayList<>();
  private final SharedSession session = new SharedSession(signIns);
  private final Holdings holdings =
      new Holdings(new UserEntity("ann", "ann"), List.of(), List.of(), List.of(), signIns);
  private final SignInKey console = add("s~console", SessionEntity.CONSOLE);
  private final SignInKey work = add("s~work", SessionEntity.COMMAND);
  private final SignInKey spare = add("s~spare", SessionEntity.COMMAND);
  private final SignInKey fresh = SignInKey.parse("s~fresh");

  @Test
  void aLogoutEndsThatOneAndClosesNothing() {
    session.leave(spare, NOW);

    assertThat(admitted()).containsExactly(console, work, fresh);
    assertThat(holdings.barredSessions()).containsExactly("s~spare");
    assertThat(holdings.sparedSignIns()).isEmpty();
  }

  @Test
  void afterASignOutInTheBrowserANewSignInNeedsThePassword() {
    session.leave(console, NOW);

    assertThat(admitted()).containsExactly(work, spare);
    assertThat(holdings.barredSessions()).containsExactly("s~console", "s");
    assertThat(holdings.sparedSignIns()).containsExactly("s~work", "s~spare");
    assertThat(session.admits(fresh, NOW)).isTrue();
    assertThat(session.admits(console, NOW)).isFalse();
    assertThat(session.admits(SignInKey.parse("s"), NOW)).isFalse();
  }

  @Test
  void aLaterSignInToTheConsoleOpensTheSessionUntilItEnds() {
    session.leave(console, NOW.minusSeconds(60));
    SignInKey again = add("s~again", SessionEntity.CONSOLE);
    assertThat(session.admits(fresh, Instant.EPOCH)).isTrue();

    session.leave(again, NOW);

    assertThat(admitted()).containsExactly(work, spare);
  }

  @Test
  void aBarTakesTheBrowserWithItButNoOtherProfile() {
    session.bar(spare, NOW);

    assertThat(admitted()).containsExactly(work);
    assertThat(holdings.sparedSignIns()).containsExactly("s~work");
  }

  @Test
  void aSignInWithoutANonceCanOnlyEndWithItsSession() {
    SignInKey old = add("s", SessionEntity.COMMAND);

    session.leave(old, NOW);

    assertThat(session.named(old).getFirst().state()).isEqualTo(SessionEntity.State.BARRED);
    assertThat(admitted()).containsExactly(work, spare);
  }

  @Test
  void aNonceOfAnotherFormCountsAsNone() {
    assertThat(new SignInKey("s", "a~b")).hasToString("s");
    assertThat(new SignInKey("s", "n".repeat(65))).hasToString("s");
  }

  private List<SignInKey> admitted() {
    return List.of(console, work, spare, fresh).stream()
        .filter(key -> session.admits(key, BEFORE))
        .toList();
  }

  private SignInKey add(String text, String client) {
    SignInKey key = SignInKey.parse(text);
    signIns.add(new SessionEntity(key, new Named("ann", "ann"), client, NOW));
    return key;
  }
}
