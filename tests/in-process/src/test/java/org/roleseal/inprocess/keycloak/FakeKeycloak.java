package org.roleseal.inprocess.keycloak;

import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.server.HttpHandler;
import io.undertow.server.handlers.BlockingHandler;
import java.net.URI;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.roleseal.api.Side;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.inprocess.container.Identity;
import org.roleseal.launcher.Loopback;

/**
 * One realm on loopback, with as much of Keycloak's protocol as the client and the authority use.
 * Its access tokens never run out. What depends on Keycloak's own ways is tested on the real one.
 */
public final class FakeKeycloak implements AutoCloseable {
  private static final String REALM = "/realms/fake";

  private final Accounts accounts = new Accounts();
  private final Map<String, SignIns.Session> ownSessions = new ConcurrentHashMap<>();
  private final URI issuer;
  private final SignIns signIns;
  private final Undertow server;

  public FakeKeycloak(InstantSource clock) {
    issuer = Loopback.address(Loopback.freePort()).resolve(REALM);
    signIns = new SignIns(issuer, accounts, clock);
    HttpHandler routes =
        Handlers.path()
            .addPrefixPath(REALM, signIns.routes())
            .addPrefixPath("/admin" + REALM, new AdminApi(accounts, signIns).routes());
    server =
        Undertow.builder()
            .addHttpListener(issuer.getPort(), issuer.getHost())
            .setIoThreads(1)
            .setDirectBuffers(false)
            .setHandler(new BlockingHandler(routes))
            .build();
    server.start();
  }

  public URI issuer() {
    return issuer;
  }

  public Accounts accounts() {
    return accounts;
  }

  /** A new access token, in a session that the account has for a test's plain requests. */
  public String token(String name, Side side) {
    Accounts.Account account = accounts.named(name).orElseThrow();
    SignIns.Session session =
        ownSessions.computeIfAbsent(name, _ -> signIns.open(account, Ids.random()));
    return signIns.issue(account, session, side.audience());
  }

  public Optional<Identity> holderOf(String token) {
    return signIns.holderOf(token);
  }

  @Override
  public void close() {
    server.stop();
  }
}
