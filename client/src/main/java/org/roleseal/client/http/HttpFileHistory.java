package org.roleseal.client.http;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.history.FileHistory;
import org.roleseal.api.wire.history.PastOpens;
import org.roleseal.client.port.FileHistoryPort;

/** The gateway's routes for the past of files. */
record HttpFileHistory(Server server) implements FileHistoryPort {
  /** Counting opens reads through the audit trail of the period. */
  private static final Duration TIMEOUT = Duration.ofMinutes(10);

  @Override
  public FileHistory ofFile(String fileId, Instant since, Instant until) throws IOException {
    return server.call(get(file(fileId), since, until), FileHistory.class);
  }

  @Override
  public PastOpens opensOfFile(String fileId, @Nullable Instant since, @Nullable Instant until)
      throws IOException {
    return server.call(get(file(fileId) + "/opens", since, until), PastOpens.class);
  }

  @Override
  public PastOpens opensInSpace(String spaceId, @Nullable Instant since, @Nullable Instant until)
      throws IOException {
    return server.call(
        get("/spaces" + HttpServerPort.segment(spaceId, "a space") + "/opens", since, until),
        PastOpens.class);
  }

  private static String file(String fileId) throws IOException {
    return "/files" + HttpServerPort.segment(fileId, "a file");
  }

  private static Request get(String route, @Nullable Instant since, @Nullable Instant until) {
    return Request.get("/gateway/history" + route)
        .with("since", HttpServerPort.text(since))
        .with("until", HttpServerPort.text(until))
        .withTimeout(TIMEOUT);
  }
}
