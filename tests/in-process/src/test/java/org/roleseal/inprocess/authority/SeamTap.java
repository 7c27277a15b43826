package org.roleseal.inprocess.authority;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.ejb.seam.message.Delivery;
import org.roleseal.ejb.seam.message.GatewayCall;
import org.roleseal.ejb.seam.message.Publication;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.ejb.seam.message.UserState;
import org.roleseal.fixture.Haystack;

/** Stands in front of a public zone, and keeps each delivery of its authority with the receipt. */
final class SeamTap extends HttpFilter implements AutoCloseable {
  private static final String SEAM = ServerAddress.API_ROOT + "/seam";
  private static final String PASSED = "Passed";
  private static final String DELIVERY = "{\"delivery\":";

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final List<String> deliveries = new CopyOnWriteArrayList<>();
  private final List<Receipt> receipts = new CopyOnWriteArrayList<>();
  private final URI gateway;

  private volatile UnaryOperator<Receipt> edit = UnaryOperator.identity();
  private volatile boolean down;

  SeamTap(URI gateway) {
    this.gateway = gateway;
  }

  /** Changes each receipt on its way, and leaves the gateway's signature on it. */
  void editReceipts(UnaryOperator<Receipt> edit) {
    this.edit = edit;
  }

  /** While it is down, it notes deliveries and passes none on. */
  void setDown(boolean down) {
    this.down = down;
  }

  void forget() {
    deliveries.clear();
  }

  /** In the order in which they were sent, each once. */
  List<Update> updates() {
    return deliveries.stream()
        .map(json -> Json.read(json.getBytes(ISO_8859_1), GatewayCall.Deliver.class))
        .flatMap(call -> call.delivery().entries().stream())
        .collect(
            Collectors.toMap(
                Delivery.Entry::sequence, Delivery.Entry::update, (a, _) -> a, TreeMap::new))
        .values()
        .stream()
        .toList();
  }

  List<Publication> publications() {
    return updates().stream().map(Update::publication).filter(Objects::nonNull).toList();
  }

  /** Each state of this device that was sent. */
  List<UserState.DeviceState> states(String deviceId) {
    return updates().stream()
        .flatMap(update -> update.users().stream())
        .flatMap(user -> user.devices().stream())
        .filter(device -> device.id().equals(deviceId))
        .toList();
  }

  /** The hash of the key that the gateway itself named last. */
  Bytes transportKey() {
    return KemPublicKey.hashOf(receipts.getLast().transportKey());
  }

  Haystack heard() {
    return new Haystack(String.join("\n", deliveries));
  }

  @Override
  public void close() {
    client.shutdownNow();
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (!request.getRequestURI().equals(SEAM) || request.getHeader(PASSED) != null) {
      chain.doFilter(request, response);
      return;
    }
    byte[] body = request.getInputStream().readAllBytes();
    String text = new String(body, ISO_8859_1);
    boolean delivery = text.startsWith(DELIVERY);
    if (delivery) {
      deliveries.add(text);
    }
    if (down) {
      response.setStatus(HttpServletResponse.SC_BAD_GATEWAY);
      return;
    }
    HttpResponse<byte[]> answer = pass(request, body);
    response.setStatus(answer.statusCode());
    answer
        .headers()
        .firstValue(Federation.SIGNATURE_HEADER)
        .ifPresent(signature -> response.setHeader(Federation.SIGNATURE_HEADER, signature));
    response
        .getOutputStream()
        .write(delivery && answer.statusCode() == 200 ? edited(answer.body()) : answer.body());
  }

  private HttpResponse<byte[]> pass(HttpServletRequest call, byte[] body) {
    HttpRequest request =
        HttpRequest.newBuilder(gateway.resolve(SEAM))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body))
            .header("Content-Type", call.getContentType())
            .header(Federation.SIGNATURE_HEADER, call.getHeader(Federation.SIGNATURE_HEADER))
            .header(PASSED, "true")
            .build();
    return client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
  }

  private byte[] edited(byte[] answer) {
    Receipt receipt = Json.read(answer, Receipt.class);
    receipts.add(receipt);
    return Json.write(edit.apply(receipt));
  }
}
