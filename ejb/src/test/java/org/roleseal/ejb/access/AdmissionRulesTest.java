package org.roleseal.ejb.access;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.when;
import static org.roleseal.ejb.Wiring.assertRefused;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.authority.device.AuthorityAdmissionBean;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.GatewayAdmissionBean;
import org.roleseal.ejb.gateway.Standing;
import org.roleseal.ejb.gateway.TestOrganisation;
import org.roleseal.persistence.SignInKey;
import org.roleseal.persistence.authority.SessionEntity;
import org.roleseal.persistence.authority.SessionRecords;
import org.roleseal.persistence.authority.SharedSession;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.persistence.gateway.AdmissionRecords;

class AdmissionRulesTest {
  private final Instant revoked = Instant.now();
  private final Wiring beans = new Wiring();
  private final UserEntity user = new UserEntity("ann", "ann");
  private ThrowingCallable authority;
  private ThrowingCallable gateway;

  @BeforeEach
  void signIn() {
    when(beans.get(UserRecords.class).find("ann")).thenReturn(Optional.of(user));
    beans.signIn(Wiring.user("ann"));
    when(beans.get(Callers.class).issued()).thenReturn(Instant.now());
    when(beans.get(SessionRecords.class).in("session")).thenReturn(new SharedSession(List.of()));
    beans.settings(Map.of("deviceLife", Duration.ofDays(90)));
    gatewayKnows(null, null);
    authority = () -> beans.real(AuthorityAdmissionBean.class).admit(null, null);
    gateway = () -> beans.real(GatewayAdmissionBean.class).admit(null);
  }

  @Test
  void anEndedSessionIsBarredOnBothSides() {
    admitOnBothSides();
    var signIn =
        new SessionEntity(SignInKey.parse("session"), new Named("ann", "ann"), null, Instant.now());
    signIn.bar(Instant.now());
    when(beans.get(SessionRecords.class).in("session"))
        .thenReturn(new SharedSession(List.of(signIn)));
    when(beans.get(AdmissionRecords.class).of("ann", "session", null))
        .thenReturn(new AdmissionRecords.Known(true, false, null, null));
    assertRefused(Fault.NOT_ALLOWED, "sign-in was ended", authority);
    assertRefused(Fault.NOT_ALLOWED, "sign-in was ended", gateway);
  }

  @Test
  void aProgramsTokenFromBeforeARevocationIsRefusedOnBothSides() {
    beans.signIn(new Caller("ann", "ann", false, false, null));
    when(beans.get(Callers.class).issued()).thenReturn(revoked.minusSeconds(1));
    admitOnBothSides();

    user.refuseTokensBefore(revoked);
    Instant from = user.tokensFrom();
    gatewayKnows(from, null);
    assertRefused(Fault.NOT_SIGNED_IN, "older than", authority);
    assertRefused(Fault.NOT_SIGNED_IN, "older than", gateway);
    when(beans.get(Callers.class).issued()).thenReturn(from);
    admitOnBothSides();
  }

  @Test
  void aTokenThatIsOlderThanAnyBarIsRefusedOnBothSides() {
    when(beans.get(Callers.class).issued())
        .thenReturn(Instant.now().minus(Admission.BAR_LIFE).minusSeconds(1));
    assertRefused(Fault.NOT_SIGNED_IN, "days old", authority);
    assertRefused(Fault.NOT_SIGNED_IN, "days old", gateway);
  }

  @Test
  void theGatewayRefusesADeviceThatIsNotTheCallersOrHasLapsed() {
    when(beans.get(Gateway.class).standing())
        .thenThrow(Refusal.unreachable("not heard yet"))
        .thenReturn(
            new Standing(
                new TestOrganisation("hospital").epoch(), Bytes.EMPTY, Instant.MAX, Instant.now()));
    ThrowingCallable named = () -> beans.real(GatewayAdmissionBean.class).admit("laptop");
    assertRefused(Fault.UNREACHABLE, "not heard yet", named);
    assertRefused(Fault.NOT_ALLOWED, "not enrolled", named);

    gatewayKnows(null, new AdmissionRecords.Device(true, false, null));
    assertThatCode(named).doesNotThrowAnyException();
    gatewayKnows(null, new AdmissionRecords.Device(false, true, null));
    assertRefused(Fault.NOT_ALLOWED, "lapsed", named);
    when(beans.get(Gateway.class).standing()).thenThrow(Refusal.unreachable("put back"));
    assertRefused(Fault.UNREACHABLE, "put back", named);
  }

  @Test
  void aUserWhoIsDisabledInTheDirectoryIsRefused() {
    user.see(UserEntity.Presence.DISABLED, Instant.now());
    assertRefused(Fault.NOT_ALLOWED, "disabled", authority);
  }

  private void gatewayKnows(Instant tokensFrom, AdmissionRecords.Device device) {
    when(beans.get(AdmissionRecords.class).of(eq("ann"), any(), any()))
        .thenReturn(new AdmissionRecords.Known(false, false, tokensFrom, device));
  }

  private void admitOnBothSides() {
    assertThatCode(authority).doesNotThrowAnyException();
    assertThatCode(gateway).doesNotThrowAnyException();
  }
}
