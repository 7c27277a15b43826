package org.roleseal.ejb;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.mockito.Mockito.when;
import static org.roleseal.ejb.Wiring.assertRefused;

import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.authority.device.AuthorityAdmissionBean;
import org.roleseal.ejb.gateway.GatewayAdmissionBean;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.persistence.gateway.ReaderEntity;
import org.roleseal.persistence.gateway.ReaderRecords;

class AdmissionRulesTest {
  private static final Instant REVOKED = Instant.parse("2030-01-02T03:04:05Z");

  private final Wiring beans = new Wiring();
  private final UserEntity user = new UserEntity("ann", "ann");
  private final AuthorityAdmissionBean authority = beans.real(AuthorityAdmissionBean.class);
  private final GatewayAdmissionBean gateway = beans.real(GatewayAdmissionBean.class);

  @BeforeEach
  void signIn() {
    when(beans.get(UserRecords.class).find("ann")).thenReturn(Optional.of(user));
    beans.signIn(Wiring.user("ann"));
  }

  @Test
  void theSessionOfARevokedDeviceIsBarredOnBothSides() {
    admitOnBothSides();
    when(beans.get(DeviceRecords.class).isBarred("session")).thenReturn(true);
    when(beans.get(ReaderRecords.class).isBarred("session")).thenReturn(true);
    assertRefused(Fault.NOT_ALLOWED, "sign-in was ended", authority::admit);
    assertRefused(Fault.NOT_ALLOWED, "sign-in was ended", gateway::admit);
  }

  @Test
  void aProgramsTokenFromBeforeARevocationIsRefusedOnBothSides() {
    beans.signIn(new Caller("ann", "ann", false, false, null));
    when(beans.get(Callers.class).issued()).thenReturn(REVOKED.minusSeconds(1));
    admitOnBothSides();

    user.refuseTokensBefore(REVOKED);
    Instant from = user.tokensFrom();
    when(beans.get(ReaderRecords.class).find("ann"))
        .thenReturn(Optional.of(new ReaderEntity("ann", "ann", false, Bytes.EMPTY, from)));
    assertRefused(Fault.NOT_SIGNED_IN, "older than", authority::admit);
    assertRefused(Fault.NOT_SIGNED_IN, "older than", gateway::admit);
    when(beans.get(Callers.class).issued()).thenReturn(from);
    admitOnBothSides();
  }

  @Test
  void aUserWhoIsDisabledInTheDirectoryIsRefused() {
    user.see(UserEntity.Presence.DISABLED);
    assertRefused(Fault.NOT_ALLOWED, "disabled", authority::admit);
  }

  private void admitOnBothSides() {
    assertThatCode(authority::admit).doesNotThrowAnyException();
    assertThatCode(gateway::admit).doesNotThrowAnyException();
  }
}
