package org.roleseal.ejb.gateway.federation;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Base64;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.agreement.RequestSignature;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.FreshnessBean;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.limits.RequestRates;

/** Lets a request in if a partner's gateway signed it, for this organisation, just now and once. */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class PartnerCheckBean {
  @Inject private Gateway gateway;
  @Inject private PartnerViews views;
  @Inject private FreshnessBean freshness;
  @Inject private RequestRates rates;

  /**
   * Comes before a large body is read, so that no stranger's takes up memory. It lets nobody in,
   * and refuses as a wrong signature does: anyone can claim a sender, and is not to learn who is a
   * partner.
   */
  public void checkSender(@Nullable String header) {
    GatewayCertificate sender = decoded(header, RequestSignature::claimedSender);
    if (!isOrWasAPartner(sender.organisation())) {
      throw unsigned();
    }
  }

  /** The target is the path below the API's root, with the query, as sent. */
  public Partner authenticate(@Nullable String header, String method, String target, Bytes body) {
    RequestSignature signature = verified(header, method, target, body);
    Partner partner =
        gateway
            .epoch()
            .partner(signature.sender().organisation())
            .orElseThrow(PartnerCheckBean::noAgreement);
    admit(signature);
    return partner;
  }

  /** The same for what may also be said after an agreement has ended. */
  public OrganisationId authenticateEvenIfFormer(
      @Nullable String header, String method, String target, Bytes body) {
    RequestSignature signature = verified(header, method, target, body);
    if (!isOrWasAPartner(signature.sender().organisation())) {
      throw noAgreement();
    }
    admit(signature);
    return signature.sender().organisation();
  }

  private RequestSignature verified(
      @Nullable String header, String method, String target, Bytes body) {
    var request =
        new RequestSignature.Request(gateway.epoch().organisation(), method, target, body);
    return decoded(header, bytes -> RequestSignature.verify(bytes, request));
  }

  private void admit(RequestSignature signature) {
    OrganisationId sender = signature.sender().organisation();
    if (signature.sender().generation() < views.generation(sender)) {
      throw Refusal.notSignedIn(
          "This gateway key was replaced when its organisation's keys were renewed.");
    }
    rates.count("partner", sender.toString());
    freshness.check(Side.GATEWAY, sender + signature.nonce(), signature.sent());
  }

  private boolean isOrWasAPartner(OrganisationId id) {
    return gateway.epoch().partner(id).isPresent() || views.lastName(id).isPresent();
  }

  private static Refusal noAgreement() {
    return Refusal.notAllowed("There is no agreement with your organisation, or none any more.");
  }

  private static <T> T decoded(@Nullable String header, Function<Bytes, T> check) {
    try {
      return check.apply(
          Bytes.of(Base64.getDecoder().decode(Objects.requireNonNullElse(header, ""))));
    } catch (IllegalArgumentException | DamagedException e) {
      throw unsigned();
    }
  }

  private static Refusal unsigned() {
    return Refusal.notSignedIn(
        "This route needs a partner's signature on the request, and it is missing or wrong.");
  }
}
