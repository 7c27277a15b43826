package org.roleseal.web;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MultivaluedMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.ejb.limits.BodyLimit;
import org.roleseal.ejb.limits.HeapShare;
import org.roleseal.ejb.limits.Spooled;

/**
 * Reads a request's JSON into memory. A large one holds room there from when it has all arrived.
 */
@RequestScoped
public class HeldBody {
  /** Each has a share, or two partners' large opens could wait for each other's translations. */
  public enum Sender {
    USER,
    PARTNER
  }

  private static final int NEVER_WAITS = 16 << 10;

  /** Small, as a body is copied and parsed into several times its length. */
  private static final int HEAP_DIVISOR = 32;

  private static final HeapShare USERS = new HeapShare(HEAP_DIVISOR, "large requests");
  private static final HeapShare PARTNERS = new HeapShare(HEAP_DIVISOR, "large requests");

  private HeapShare.@Nullable Loan room;

  public byte[] read(
      Sender sender, BodyLimit limit, MultivaluedMap<String, String> headers, InputStream body)
      throws IOException {
    limit.check(promised(headers.getFirst(HttpHeaders.CONTENT_LENGTH)));
    byte[] start = body.readNBytes(NEVER_WAITS + 1);
    if (start.length <= NEVER_WAITS) {
      return start;
    }
    // A partner's body comes here twice: for its signature, and from memory to be parsed.
    if (room != null) {
      return new SequenceInputStream(new ByteArrayInputStream(start), body).readAllBytes();
    }
    try (Spooled whole = new Spooled()) {
      whole.add(start, 0, start.length);
      if (!whole.addAll(body, limit.length())) {
        throw limit.refusal();
      }
      room = (sender == Sender.USER ? USERS : PARTNERS).borrow(whole.length());
      return whole.take();
    }
  }

  public static boolean mayBeLarge(MultivaluedMap<String, String> headers) {
    return headers.containsKey("Transfer-Encoding")
        || promised(headers.getFirst(HttpHeaders.CONTENT_LENGTH)) > NEVER_WAITS;
  }

  @PreDestroy
  void release() {
    if (room != null) {
      room.close();
    }
  }

  private static long promised(@Nullable String length) {
    return length != null && length.matches("\\d{1,18}") ? Long.parseLong(length) : -1;
  }
}
