package org.roleseal.inprocess.keycloak;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.undertow.server.HttpHandler;
import io.undertow.util.Headers;
import io.undertow.util.QueryParameterUtils;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.json.JsonMapper;

/** The parameters of a request's path, query and form. */
record Request(Map<String, Deque<String>> parameters) {
  record Answer(int status, String type, String body) {
    static Answer json(Object value) {
      return new Answer(200, "application/json", JsonMapper.shared().writeValueAsString(value));
    }

    static Answer page(String html) {
      return new Answer(200, "text/html", html);
    }

    static Answer error(int status, String code) {
      return new Answer(status, "application/json", json(Map.of("error", code)).body());
    }
  }

  static HttpHandler handler(Function<Request, Answer> route) {
    return exchange -> {
      String form = new String(exchange.getInputStream().readAllBytes(), UTF_8);
      Map<String, Deque<String>> parameters = new HashMap<>(exchange.getQueryParameters());
      parameters.putAll(QueryParameterUtils.parseQueryString(form, UTF_8.name()));
      Answer answer = route.apply(new Request(parameters));
      exchange.setStatusCode(answer.status());
      exchange.getResponseHeaders().put(Headers.CONTENT_TYPE, answer.type());
      exchange.getResponseSender().send(answer.body());
    };
  }

  Optional<String> find(String name) {
    return Optional.ofNullable(parameters.get(name)).map(Deque::getFirst);
  }

  String get(String name) {
    return find(name).orElseThrow();
  }
}
