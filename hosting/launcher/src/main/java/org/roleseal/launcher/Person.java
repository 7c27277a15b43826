package org.roleseal.launcher;

import java.io.IOException;
import java.net.Proxy;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import org.jsoup.Connection;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Plays a person at a browser, who signs in on Keycloak's pages and confirms a device. */
public final class Person {
  private static final int MOST_REDIRECTS = 10;

  private final URI start;
  private final @Nullable SSLContext tls;

  // Kept by hand: Keycloak marks them Secure on loopback, which a browser honours and Java does
  // not.
  private final Map<String, String> cookies = new HashMap<>();

  private Person(URI start, @Nullable SSLContext tls) {
    this.start = start;
    this.tls = tls;
  }

  /** Returns once the device's next poll will get its tokens. */
  public static void confirmDevice(URI verificationUriComplete, String name, Password password) {
    confirmDevice(verificationUriComplete, name, password, null);
  }

  /** The same, in a browser that trusts other authorities than the JVM does. */
  public static void confirmDevice(
      URI verificationUriComplete, String name, Password password, @Nullable SSLContext tls) {
    try {
      new Person(verificationUriComplete, tls).confirm(name, password);
    } catch (IOException e) {
      throw new LaunchException(
          "Keycloak cannot be reached at " + verificationUriComplete.getAuthority() + ": start it.",
          e);
    }
  }

  private void confirm(String name, Password password) throws IOException {
    Document signIn = follow(request(start));
    Document consent =
        submit(signIn, "password", Map.of("username", name, "password", password.reveal()));
    Document done = submit(consent, "accept", Map.of("accept", "Yes"));
    if (!done.text().contains("Device Login Successful")) {
      throw unexpected(done);
    }
  }

  /** Fills in and sends the page's form that has the given field. */
  private Document submit(Document page, String field, Map<String, String> typed)
      throws IOException {
    Element form = page.selectFirst("form:has([name=" + field + "])");
    if (form == null) {
      throw unexpected(page);
    }
    Map<String, String> values = new HashMap<>(typed);
    form.select("input[type=hidden][name]")
        .forEach(input -> values.putIfAbsent(input.attr("name"), input.val()));
    return follow(
        request(URI.create(form.absUrl("action"))).method(Connection.Method.POST).data(values));
  }

  private Document follow(Connection first) throws IOException {
    Connection.Response response = first.execute();
    for (int redirects = 0; ; redirects++) {
      cookies.putAll(response.cookies());
      String next = response.header("Location");
      Document page = response.parse();
      if (next == null || redirects == MOST_REDIRECTS) {
        return page;
      }
      response = request(start.resolve(next)).execute();
    }
  }

  private Connection request(URI address) {
    if (!Objects.equals(address.getScheme(), start.getScheme())
        || !Objects.equals(address.getAuthority(), start.getAuthority())) {
      throw new LaunchException(
          "The sign-in leads away to " + address.getHost() + ": finish it in a browser.");
    }
    String jar =
        cookies.entrySet().stream()
            .map(cookie -> cookie.getKey() + "=" + cookie.getValue())
            .collect(Collectors.joining("; "));
    Connection connection = Jsoup.connect(address.toString());
    return (tls == null ? connection : connection.sslContext(tls))
        .proxy(Proxy.NO_PROXY)
        .header("Cookie", jar)
        .header("Accept-Language", "en")
        .followRedirects(false)
        .ignoreHttpErrors(true)
        .ignoreContentType(true)
        .timeout(120_000);
  }

  private static LaunchException unexpected(Document page) {
    String said = page.select("#kc-page-title, .kc-feedback-text, .instruction").text();
    return new LaunchException("The sign-in did not go through. Keycloak says: " + said);
  }
}
