package org.roleseal.web.federation;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.ext.Provider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.util.Set;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.gateway.federation.PartnerCheckBean;
import org.roleseal.ejb.limits.BodyLimit;
import org.roleseal.web.HeldBody;
import org.roleseal.web.traffic.Turn;

/** Has the signature of every request under {@code /federation} checked, before any is matched. */
@Provider
@PreMatching
@Priority(Priorities.AUTHORIZATION)
public class SignatureFilter implements ContainerRequestFilter {
  private static final Set<String> WITH_STANZAS =
      Set.of("/federation/translations", "/federation/files/names");

  @Inject private PartnerCheckBean check;
  @Inject private CallingPartner caller;
  @Inject private HeldBody held;

  @Override
  public void filter(ContainerRequestContext request) throws IOException {
    URI uri = request.getUriInfo().getRequestUri();
    String path =
        uri.getRawPath().substring(request.getUriInfo().getBaseUri().getRawPath().length() - 1);
    if (path.startsWith("/federation")) {
      String signature = request.getHeaderString(Federation.SIGNATURE_HEADER);
      if (HeldBody.mayBeLarge(request.getHeaders())) {
        check.checkSender(signature);
      }
      BodyLimit limit = WITH_STANZAS.contains(path) ? BodyLimit.WITH_HEADERS : BodyLimit.ORDINARY;
      byte[] body =
          held.read(
              HeldBody.Sender.PARTNER, limit, request.getHeaders(), request.getEntityStream());
      String target = uri.getRawQuery() == null ? path : path + "?" + uri.getRawQuery();
      if (path.equals(Federation.ERASURES)) {
        caller.set(
            check.authenticateEvenIfFormer(signature, request.getMethod(), target, Bytes.of(body)));
      } else {
        caller.set(check.authenticate(signature, request.getMethod(), target, Bytes.of(body)));
      }
      Turn.current().belongsTo("partner", caller.id().toString());
      request.setEntityStream(new ByteArrayInputStream(body));
    }
  }
}
