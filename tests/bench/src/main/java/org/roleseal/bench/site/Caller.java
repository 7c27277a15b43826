package org.roleseal.bench.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import org.roleseal.api.Side;
import org.roleseal.launcher.Password;
import tools.jackson.databind.json.JsonMapper;

/** Calls routes with one token, over connections that stay open. Any refusal ends the benchmark. */
public final class Caller {
  private final URI api;
  private final String token;

  private Caller(URI api, String token) {
    this.api = api;
    this.token = token;
  }

  static Caller signIn(URI api, URI issuer, String clientId, Password secret, Side side)
      throws IOException {
    HttpURLConnection call = connect(issuer + "/protocol/openid-connect/token");
    String form =
        "grant_type=client_credentials&client_id=%s&client_secret=%s&scope=%s"
            .formatted(clientId, URLEncoder.encode(secret.reveal(), UTF_8), side.audience());
    byte[] grant = send(call, "application/x-www-form-urlencoded", form.getBytes(UTF_8));
    return new Caller(api, JsonMapper.shared().readTree(grant).path("access_token").asString());
  }

  /** The value of the header {@code Authorization}. */
  public String authorization() {
    return "Bearer " + token;
  }

  public byte[] get(String route) throws IOException {
    return answer(call(route));
  }

  public byte[] post(String route, byte[] json) throws IOException {
    return send(call(route), "application/json", json);
  }

  private HttpURLConnection call(String route) throws IOException {
    HttpURLConnection call = connect(api + route);
    call.setRequestProperty("Authorization", authorization());
    return call;
  }

  private static HttpURLConnection connect(String address) throws IOException {
    return (HttpURLConnection) URI.create(address).toURL().openConnection(Proxy.NO_PROXY);
  }

  private static byte[] send(HttpURLConnection call, String type, byte[] body) throws IOException {
    call.setRequestProperty("Content-Type", type);
    call.setDoOutput(true);
    call.getOutputStream().write(body);
    return answer(call);
  }

  private static byte[] answer(HttpURLConnection call) throws IOException {
    try (InputStream body = call.getInputStream()) {
      return body.readAllBytes();
    }
  }
}
