package org.roleseal.ejb.gateway.sealing;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.Standing;
import org.roleseal.ejb.gateway.UpgradeNeeded;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.ejb.gateway.federation.Senders;
import org.roleseal.persistence.gateway.ViewEntity;

/**
 * RolePubKeyUpdate: gathers the signed keys of each organisation in a policy. The writer checks the
 * signatures and takes each audience's keys from them, so it need not trust the gateway.
 */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RolePubKeyUpdateBean {
  @Inject private Gateway gateway;
  @Inject private PartnerViews views;
  @Inject private Readers readers;
  @Inject private Senders senders;
  @Inject private Callers callers;
  @Inject private Trail trail;

  /**
   * If the request names no roles, this returns the views that are already held, which clients use
   * to show names.
   */
  public SignedJointKey jointKey(JointKeyRequest request) {
    // Refuses unless a user is signed in, or the authority speaks for one.
    String user = callers.current().id();
    checkFormat(request);
    try {
      readers.checkNotRevoked(user);
    } catch (Refusal e) {
      // Asking for some roles' keys is the first step of a write.
      throw request.roles().isEmpty() ? e : trail.refuse(List.of(new Event(AuditKind.WRITE)), e);
    }
    Standing standing = gateway.standing();
    Epoch epoch = standing.epoch();
    return answer(
        request,
        standing,
        request.roles().isEmpty() ? atHand(epoch, user) : named(epoch, user, request.roles()));
  }

  /**
   * Returns the roles that a user can choose from. A partner to which the user may not seal is left
   * out and not refused, as they have not tried to.
   */
  public SignedJointKey offer(JointKeyRequest request) {
    String user = callers.current().id();
    checkFormat(request);
    readers.checkNotRevoked(user);
    Standing standing = gateway.standing();
    Epoch epoch = standing.epoch();
    return answer(
        request,
        standing,
        Boards.partnersNamed(epoch.board(), request.roles()).stream()
            .flatMap(named -> epoch.partner(named.id()).stream())
            .filter(partner -> senders.tryAdmit(epoch, partner, user))
            .map(views::current));
  }

  /** Release 1 would take a board of today for a damaged one. */
  private static void checkFormat(JointKeyRequest request) {
    if (request.format() == null || request.format() < RoleStanza.FORMAT) {
      throw UpgradeNeeded.ofClient();
    }
  }

  private static SignedJointKey answer(
      JointKeyRequest request, Standing standing, Stream<ViewEntity> partners) {
    Epoch epoch = standing.epoch();
    return new SignedJointKey(
        signed(
            request,
            epoch.organisation(),
            epoch.board().epoch(),
            epoch.publication().board(),
            standing.currency()),
        partners
            .map(
                view ->
                    signed(request, view.partner(), view.epoch(), view.board(), view.currency()))
            .toList());
  }

  private Stream<ViewEntity> atHand(Epoch epoch, String user) {
    List<Partner> agreed =
        epoch.partners().stream().filter(partner -> partner.signedView() != null).toList();
    // A device can seal offline with these too.
    agreed.stream()
        .filter(Partner::sending)
        .forEach(partner -> senders.tryAdmit(epoch, partner, user));
    return agreed.stream().flatMap(partner -> views.held(partner.id()).stream());
  }

  private Stream<ViewEntity> named(Epoch epoch, String user, List<String> roles) {
    List<Partner> partners =
        Boards.partnersNamed(epoch.board(), roles).stream()
            .map(
                named ->
                    epoch
                        .partner(named.id())
                        .orElseThrow(
                            () ->
                                Refusal.notAllowed(
                                    "The agreement with "
                                        + named.name()
                                        + " has expired: ask an administrator.")))
            .toList();
    partners.forEach(partner -> senders.admit(epoch, partner, user));
    return partners.stream().map(views::current);
  }

  private static SignedBoard signed(
      JointKeyRequest request,
      OrganisationId organisation,
      long epoch,
      Bytes board,
      Bytes currency) {
    boolean held = Objects.equals(request.known().get(organisation.toString()), epoch);
    return new SignedBoard(organisation.toString(), held ? null : board, currency);
  }
}
