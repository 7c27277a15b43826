package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.api.wire.partners.AcceptanceRequest;
import org.roleseal.api.wire.partners.InvitationRequest;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.AuthorityPort;

/** Agreements with other organisations. */
public final class Partners {
  private final AuthorityPort authority;

  Partners(AuthorityPort authority) {
    this.authority = authority;
  }

  public List<PartnerInfo> list() throws IOException {
    return authority.partners();
  }

  /** Invites the organisation that people log in to at this address. No token is sent there. */
  public PartnerInvitation invite(String address, Terms terms) throws IOException {
    return Failures.typed(
        () -> {
          var request = new InvitationRequest(authority.introductionAt(address), terms);
          return new PartnerInvitation(authority.invite(request).message());
        });
  }

  /**
   * Accepts an invitation.
   *
   * @param fingerprint as the inviting administrator gave it, by another channel
   */
  public PartnerInfo accept(PartnerInvitation invitation, String fingerprint, Terms terms)
      throws IOException {
    var request = new AcceptanceRequest(invitation.signed(), fingerprint, terms);
    return authority.accept(request);
  }

  /** Replaces the roles that a partner may seal files to. */
  public PartnerInfo expose(String partner, RoleChoice exposed) throws IOException {
    return authority.expose(partner, exposed);
  }

  /** Replaces the roles whose holders, and their seniors, may seal files to a partner. */
  public PartnerInfo chooseSenders(String partner, RoleChoice senders) throws IOException {
    return authority.chooseSenders(partner, senders);
  }

  /** Ends an agreement in both directions. */
  public void end(String partner) throws IOException {
    authority.endAgreement(partner);
  }
}
