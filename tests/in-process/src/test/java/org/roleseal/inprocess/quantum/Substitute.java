package org.roleseal.inprocess.quantum;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.postquantum.KemPublicKey;

/** Stands in front of a node, and puts one public key in place of another in what is sent to it. */
final class Substitute extends HttpFilter {
  private record Swap(String genuine, String forged) {}

  private final AtomicInteger made = new AtomicInteger();
  private volatile @Nullable Swap swap;

  void begin(KemPublicKey genuine, KemPublicKey forged) {
    made.set(0);
    swap = new Swap(base64(genuine), base64(forged));
  }

  /** Returns how many requests it changed. */
  int end() {
    swap = null;
    return made.get();
  }

  static String base64(KemPublicKey key) {
    return Base64.getEncoder().encodeToString(key.value().toArray());
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String body = new String(request.getInputStream().readAllBytes(), ISO_8859_1);
    Swap now = swap;
    if (now != null && body.contains(now.genuine)) {
      made.incrementAndGet();
      body = body.replace(now.genuine, now.forged);
    }
    chain.doFilter(new RequestWithBody(request, body.getBytes(ISO_8859_1)), response);
  }
}
