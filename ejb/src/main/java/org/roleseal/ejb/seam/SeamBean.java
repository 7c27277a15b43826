package org.roleseal.ejb.seam;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.security.PermitAll;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Zone;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.signing.ZoneRequest;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.FreshnessBean;
import org.roleseal.ejb.limits.BodyLimit;
import org.roleseal.ejb.limits.HeapShare;
import org.roleseal.ejb.seam.message.AuthorityCall;
import org.roleseal.ejb.seam.message.GatewayCall;
import org.roleseal.settings.Settings;

/** Takes the other zone's calls. It has no token: its signature is checked here. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@PermitAll
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SeamBean {
  /** A delivery can hold whole boards. What a gateway sends is as small as any request. */
  private static final int MAX_DELIVERY_LENGTH = 64 << 20;

  /** The calls that may be as long as a request with a header: those with one, and an erasure's. */
  private static final Set<String> WITH_HEADERS =
      Set.of(
          AuthorityCall.Refresh.class.getSimpleName(),
          AuthorityCall.Translate.class.getSimpleName(),
          AuthorityCall.PrepareErasure.class.getSimpleName(),
          AuthorityCall.KeepSafeguards.class.getSimpleName(),
          GatewayCall.CommitUpload.class.getSimpleName());

  private static final int NEVER_WAITS = 16 << 10;
  private static final HeapShare HEADERS = new HeapShare(32, "large headers");

  @Inject private Settings settings;
  @Inject private ZoneKeys keys;
  @Inject private FreshnessBean freshness;
  @Inject private AuthorityDispatcher authority;
  @Inject private GatewayDispatcher gateway;

  /** Reads the keys at once, so that a wrong key stops the server from starting. */
  @PostConstruct
  void readKeys() {
    if (settings.zone() != Zone.ALL) {
      keys.own();
    }
  }

  /** Refuses unless the other zone signed this just now, and it has not come before. */
  public ZoneRequest admit(@Nullable String signature) {
    if (settings.zone() == Zone.ALL) {
      throw Refusal.notFound("This server runs both sides, so it has no other zone to answer.");
    }
    ZoneRequest request;
    try {
      request = ZoneRequest.verify(ZoneKeys.signatureIn(signature), keys.peer().key());
    } catch (DamagedException e) {
      throw Refusal.notSignedIn(
          "This route needs the signature of the zone key that the setting peer-key names.");
    }
    freshness.check(isPrivate() ? Side.AUTHORITY : Side.GATEWAY, request.nonce(), request.sent());
    return request;
  }

  /** Returns the answer's JSON. The body is the call's, and after it any part of an upload. */
  public byte[] serve(ZoneRequest request, InputStream body) throws IOException {
    if (WITH_HEADERS.contains(request.call()) && request.length() > NEVER_WAITS) {
      BodyLimit.WITH_HEADERS.check(request.length());
      try (HeapShare.Loan _ = HEADERS.borrow(request.length())) {
        return readAndServe(request, body);
      }
    } else if (request.length() > (isPrivate() ? Json.MAX_REQUEST_LENGTH : MAX_DELIVERY_LENGTH)) {
      throw Refusal.tooLarge("A call between the zones is too large: tell the operator.");
    }
    return readAndServe(request, body);
  }

  private byte[] readAndServe(ZoneRequest request, InputStream body) throws IOException {
    byte[] json = body.readNBytes((int) request.length());
    if (!request.covers(Bytes.of(json))) {
      throw Refusal.unreachable("A call between the zones was changed on its way: try again.");
    }
    if (isPrivate()) {
      AuthorityCall<?> call = read(AuthorityCall.class, request.call(), json);
      return Json.write(call.servedBy(authority));
    }
    GatewayCall<?> call = read(GatewayCall.class, request.call(), json);
    return Json.write(call.servedBy(gateway, body));
  }

  public String signAnswer(ZoneRequest request, int status, byte[] answer) {
    return ZoneKeys.header(request.signAnswer(keys.own(), status, Bytes.of(answer)));
  }

  private boolean isPrivate() {
    return settings.zone() == Zone.PRIVATE;
  }

  private static <C> C read(Class<C> calls, String name, byte[] json) {
    return Stream.of(calls.getDeclaredClasses())
        .filter(call -> call.isRecord() && call.getSimpleName().equals(name))
        .findAny()
        .map(call -> calls.cast(Json.read(json, call)))
        .orElseThrow(
            () ->
                Refusal.unreachable(
                    "The other zone does not know the call "
                        + Names.quote(name)
                        + ": run the same release in both."));
  }
}
