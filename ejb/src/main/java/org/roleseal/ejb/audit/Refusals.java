package org.roleseal.ejb.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Problem;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.gateway.GatewayChain;

/**
 * Records each denial that no use case has recorded itself, so that a new route cannot forget to.
 * The container's own check of a caller's rights is one.
 */
@ApplicationScoped
public class Refusals {
  private static final int DEEPEST_CAUSE = 16;

  @Inject private Recorder recorder;
  @Inject private AuthorityChain authority;
  @Inject private GatewayChain gateway;

  /**
   * Records the refusal of a signed-in caller's request. Call it after the request has been rolled
   * back.
   */
  public void record(Side side, String request, Throwable failure, Problem answer) {
    boolean denied =
        Fault.of(answer)
            .filter(fault -> fault == Fault.NOT_ALLOWED || fault == Fault.DAMAGED)
            .isPresent();
    boolean recorded =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .limit(DEEPEST_CAUSE)
            .anyMatch(cause -> cause instanceof Refusal refusal && refusal.isRecorded());
    if (denied && !recorded) {
      recorder.append(
          side == Side.AUTHORITY ? authority : gateway,
          List.of(new Event(AuditKind.REFUSAL).detail(answer.detail()).detail(request)));
    }
  }
}
