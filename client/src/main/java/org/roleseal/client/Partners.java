package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.api.wire.partners.AcceptanceRequest;
import org.roleseal.api.wire.partners.Invitation;
import org.roleseal.api.wire.partners.InvitationRequest;

/** Agreements with other organisations. */
public final class Partners {
  private static final String PATH = "/authority/partners";

  private final Server authority;

  Partners(Server authority) {
    this.authority = authority;
  }

  public List<PartnerInfo> list() throws IOException {
    return authority.list(Request.get(PATH), PartnerInfo.class);
  }

  /** Invites the organisation that people log in to at this address. No token is sent there. */
  public PartnerInvitation invite(String address, Terms terms) throws IOException {
    return Failures.typed(
        () -> {
          var request =
              new InvitationRequest(
                  Server.signInSettings(authority.trust(), address).introduction(), terms);
          return new PartnerInvitation(
              authority
                  .call(Request.post(PATH + "/invitations", request), Invitation.class)
                  .message());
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
    return authority.call(Request.post(PATH + "/acceptances", request), PartnerInfo.class);
  }

  /** Replaces the roles that a partner may seal files to. */
  public PartnerInfo expose(String partner, RoleChoice exposed) throws IOException {
    return authority.call(
        Request.put(PATH + "/exposed", exposed).with("partner", partner), PartnerInfo.class);
  }

  /** Replaces the roles whose holders, and their seniors, may seal files to a partner. */
  public PartnerInfo chooseSenders(String partner, RoleChoice senders) throws IOException {
    return authority.call(
        Request.put(PATH + "/senders", senders).with("partner", partner), PartnerInfo.class);
  }

  /** Ends an agreement in both directions. */
  public void end(String partner) throws IOException {
    authority.run(Request.delete(PATH).with("partner", partner));
  }
}
