package org.roleseal.client.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.QueryHeader;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceRequest;

/**
 * One HTTP request.
 *
 * @param target the path and query, encoded
 * @param repeatable whether sending it twice does no harm
 * @param timeout how long the server may be silent
 * @param range null for the whole of what is asked for
 * @param device the id of the device that asks, if it is to be named
 * @param signature that device's signature on the request, or its offer to sign
 */
record Request(
    String method,
    String target,
    @Nullable Body body,
    boolean repeatable,
    Duration timeout,
    @Nullable ByteRange range,
    @Nullable String device,
    @Nullable String signature) {
  private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(60);

  /** The buffer is not copied, and must stay as it is until the request has ended. */
  record Body(String mediaType, ByteBuffer content) {}

  Request(String method, String target, @Nullable Body body, boolean repeatable, Duration timeout) {
    this(method, target, body, repeatable, timeout, null, null, null);
  }

  Request(
      String method,
      String target,
      @Nullable Body body,
      boolean repeatable,
      Duration timeout,
      @Nullable ByteRange range) {
    this(method, target, body, repeatable, timeout, range, null, null);
  }

  static Request get(String path) {
    return new Request("GET", path, null, true, USUAL_TIMEOUT);
  }

  static Request delete(String path) {
    return new Request("DELETE", path, null, false, USUAL_TIMEOUT);
  }

  static Request post(String path) {
    return new Request("POST", path, null, false, USUAL_TIMEOUT);
  }

  static Request post(String path, Object document) {
    return new Request("POST", path, json(document), false, USUAL_TIMEOUT);
  }

  static Request put(String path, Object document) {
    return new Request("PUT", path, json(document), true, USUAL_TIMEOUT);
  }

  static Request putBytes(String path, ByteBuffer content) {
    return new Request(
        "PUT", path, new Body("application/octet-stream", content), true, USUAL_TIMEOUT);
  }

  static Request form(Map<String, String> fields) {
    String text =
        fields.entrySet().stream()
            .map(field -> field.getKey() + "=" + encode(field.getValue()))
            .collect(Collectors.joining("&"));
    Body body =
        new Body("application/x-www-form-urlencoded", ByteBuffer.wrap(text.getBytes(UTF_8)));
    return new Request("POST", "", body, false, USUAL_TIMEOUT);
  }

  /** Adds a query parameter, unless it has no value. */
  Request with(String name, @Nullable String value) {
    if (value == null) {
      return this;
    }
    String longer = target + (target.contains("?") ? "&" : "?") + name + "=" + encode(value);
    return new Request(method, longer, body, repeatable, timeout, range, device, signature);
  }

  /** Encoded, or null if there is none. It travels in {@link QueryHeader}. */
  @Nullable String query() {
    int mark = target.indexOf('?');
    return mark < 0 ? null : target.substring(mark + 1);
  }

  /** The target as a proxy may log it: without the query's values. */
  String address() {
    int mark = target.indexOf('?');
    return mark < 0
        ? target
        : target.substring(0, mark) + QueryHeader.placeholders(target.substring(mark));
  }

  Request safeToRepeat() {
    return new Request(method, target, body, true, timeout, range, device, signature);
  }

  Request only(ByteRange bytes) {
    return new Request(method, target, body, repeatable, timeout, bytes, device, signature);
  }

  Request from(@Nullable String deviceId) {
    return new Request(method, target, body, repeatable, timeout, range, deviceId, signature);
  }

  Request signed(@Nullable String value) {
    return new Request(method, target, body, repeatable, timeout, range, device, value);
  }

  DeviceRequest toSign() {
    ByteBuffer content = body == null ? ByteBuffer.allocate(0) : body.content().duplicate();
    byte[] bytes = new byte[content.remaining()];
    content.get(bytes);
    return new DeviceRequest(method, target, Bytes.of(bytes));
  }

  Request withTimeout(Duration time) {
    return new Request(method, target, body, repeatable, time, range, device, signature);
  }

  private static Body json(Object document) {
    return new Body("application/json", ByteBuffer.wrap(Json.write(document)));
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
