package org.roleseal.client.http;

import static org.roleseal.client.port.GatewayPort.TO_THE_END;

import java.io.IOException;
import java.time.Duration;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.ContentRange;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.BulkStream;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Waiting;

/**
 * A range of a sealed payload at the gateway. A broken connection is resumed where it broke, until
 * several in a row deliver nothing.
 */
final class RemotePayload extends BulkStream {
  private static final int MAX_CONNECTIONS_WITHOUT_PROGRESS = 3;

  private final Server gateway;
  private final Request request;
  private final long end;
  private long position;
  private long total = TO_THE_END;
  private Exchange answer;

  /** The end is the first byte that is not wanted. */
  RemotePayload(Server gateway, Request request, long start, long end) throws IOException {
    this.gateway = gateway;
    this.request = request;
    this.end = end;
    position = start;
    answer = connect();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    for (int connection = 1; position < Math.min(end, total); connection++) {
      try {
        int count = answer.read(into, offset, (int) Math.min(length, end - position));
        position += Math.max(count, 0);
        return count;
      } catch (RolesealException.Unreachable e) {
        if (connection == MAX_CONNECTIONS_WITHOUT_PROGRESS) {
          throw e;
        }
      }
      answer.close();
      Waiting.pause(Duration.ofMillis(200L * connection));
      answer = connect();
    }
    return -1;
  }

  @Override
  public void close() {
    answer.close();
  }

  private Exchange connect() throws IOException {
    boolean whole = position == 0 && end == TO_THE_END;
    long last = end == TO_THE_END ? Long.MAX_VALUE : end - 1;
    Exchange fresh = gateway.stream(whole ? request : request.only(new ByteRange(position, last)));
    return Failures.closingOnFailure(fresh, () -> atPosition(fresh));
  }

  /** A proxy on the way may have dropped the range, and then the answer is the whole payload. */
  private Exchange atPosition(Exchange fresh) throws IOException {
    ContentRange span = fresh.span().orElse(null);
    if (span != null) {
      total = span.total();
    } else if (fresh.length() >= 0) {
      total = fresh.length();
    }
    long start = span == null ? 0 : span.first();
    if (start > position || position > total) {
      throw Failures.cutShort();
    }
    fresh.skipNBytes(position - start);
    return fresh;
  }
}
