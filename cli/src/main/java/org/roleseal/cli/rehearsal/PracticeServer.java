package org.roleseal.cli.rehearsal;

import static org.roleseal.cli.rehearsal.PracticeOrganisation.NAME;
import static org.roleseal.cli.rehearsal.PracticeOrganisation.ROLE;
import static org.roleseal.cli.rehearsal.PracticeOrganisation.USER;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.people.Me;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.SignInSettings;
import org.roleseal.api.wire.Zone;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.api.wire.files.WholeUpload;
import org.roleseal.api.wire.files.WholeUploads;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.naming.Ids;

/**
 * Answers one sign-in's requests about one stored file, on loopback and under a random path, so
 * that the client's code runs as it does with a real server.
 */
final class PracticeServer implements AutoCloseable {
  private final PracticeOrganisation organisation = new PracticeOrganisation();
  private final HttpServer server;
  private final String address;
  private String fileId = Ids.random();
  private String name = "";
  private long version;
  private byte[] header = new byte[0];
  private byte[] payload = new byte[0];

  PracticeServer(HttpServer unbound) throws IOException {
    server = unbound;
    server.bind(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    String path = "/" + Ids.random();
    String scheme = server instanceof HttpsServer ? "https" : "http";
    address = scheme + "://127.0.0.1:" + server.getAddress().getPort() + path;
    server.createContext(path, this::respond);
    server.start();
  }

  String address() {
    return address;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void respond(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      Object answer =
          answer(
              path.substring(path.lastIndexOf('/') + 1), exchange.getRequestBody().readAllBytes());
      byte[] body = answer instanceof byte[] bytes ? bytes : Json.write(answer);
      // A length of 0 asks for a chunked body, which is how some servers send JSON.
      exchange.sendResponseHeaders(200, answer instanceof FilePage ? 0 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  /** Picks the answer by the last segment of the path, which differs for each route. */
  private Object answer(String route, byte[] body) {
    return switch (route) {
      case "sign-in" ->
          new SignInSettings(organisation.introduction(address), Zone.ALL, address, NAME, "UTC");
      case "openid-configuration" -> realm();
      case "token" -> Map.of("access_token", NAME, "expires_in", 60);
      case "me" -> new Me(USER, USER, false, false, false, List.of(ROLE));
      case "devices" -> organisation.enrol(Json.read(body, EnrolmentRequest.class));
      case "held-roles" -> organisation.heldRoles();
      case "joint-keys" -> organisation.jointKey();
      case "kem-keys" -> organisation.kemKeys();
      case "opens" -> organisation.open(Json.read(body, OpenRequest.class));
      case "restricted-names", "bin" -> new Page<>(List.of(), null);
      case "whole" -> storeWhole(Json.read(body, WholeUploads.class).files().getFirst());
      case "fetches" ->
          new Fetched(
              List.of(new Fetched.FetchedVersion(Bytes.of(header), Bytes.of(payload), null)));
      default -> aboutTheFile(route, body);
    };
  }

  private Object aboutTheFile(String route, byte[] body) {
    return switch (route) {
      case "uploads" -> {
        name = Json.read(body, UploadRequest.class).name();
        yield new Upload(Ids.random(), name, fileId, ++version, 64 << 20, 0);
      }
      case "0" -> {
        payload = body;
        yield Map.of();
      }
      case "commit" -> {
        header = Json.read(body, Commit.class).header().toArray();
        yield file();
      }
      case "files", "versions" -> new FilePage(List.of(file()), null, List.of());
      case "header" -> header;
      case "payload" -> payload;
      case "leaves" -> {
        PayloadDigest digest = new PayloadDigest();
        digest.update(payload, 0, payload.length);
        yield digest.leaves().toArray();
      }
      default -> throw new IllegalArgumentException("The rehearsal has no route " + route + ".");
    };
  }

  private WriteResults storeWhole(WholeUpload upload) {
    name = upload.name();
    fileId = upload.commit().fileId();
    version = upload.commit().version();
    header = upload.commit().header().toArray();
    payload = upload.payload().toArray();
    return new WriteResults(List.of(new WriteResults.WriteResult(file(), null)));
  }

  private Map<String, String> realm() {
    String endpoint = address + "/token";
    return Map.of(
        "issuer", address,
        "token_endpoint", endpoint,
        "device_authorization_endpoint", endpoint,
        "end_session_endpoint", endpoint);
  }

  private FileInfo file() {
    long size = Payload.plaintextLength(payload.length);
    return new FileInfo(
        fileId,
        name,
        NAME,
        organisation.id(),
        USER,
        USER,
        version,
        size,
        Instant.now(),
        null,
        List.of(ROLE),
        false,
        false,
        false,
        List.of(),
        null,
        null);
  }
}
