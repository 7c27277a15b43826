package org.roleseal.client.http;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.ArchivePart;
import org.roleseal.api.wire.audit.ArchiveRequest;
import org.roleseal.api.wire.audit.SignedPart;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.ServerPort;
import org.roleseal.crypto.naming.Ids;

/** The routes that both sides have, each under its own name. */
abstract class HttpServerPort implements ServerPort {
  private static final Duration CHECKPOINT_TIMEOUT = Duration.ofMinutes(10);
  private static final Duration SIGN_OUT_TIMEOUT = Duration.ofSeconds(30);

  final Server server;
  private final String root;

  HttpServerPort(Server server, Side side) {
    this.server = server;
    root = "/" + side.word();
  }

  @Override
  public Page<AuditRecord> auditRecords(AuditFilter filter, @Nullable String after)
      throws IOException {
    Request request =
        Request.get(root + "/audit")
            .with("user", filter.user())
            .with("actor", filter.actor())
            .with("file", filter.file())
            .with("role", filter.role())
            .with("since", text(filter.since()))
            .with("until", text(filter.until()));
    for (AuditKind kind : filter.kinds()) {
      request = request.with("kind", kind.word());
    }
    return server.page(request, after, AuditRecord.class);
  }

  @Override
  public void makeCheckpoint() throws IOException {
    server.run(
        Request.post(root + "/audit/checkpoints").safeToRepeat().withTimeout(CHECKPOINT_TIMEOUT));
  }

  @Override
  public TrailStart trailStart() throws IOException {
    return server.call(Request.get(root + "/audit/start"), TrailStart.class);
  }

  @Override
  public ArchivePart archivePart(ArchiveRequest request) throws IOException {
    return server.call(
        Request.post(root + "/audit/archives", request).safeToRepeat(), ArchivePart.class);
  }

  @Override
  public void pruneTrail(SignedPart part) throws IOException {
    server.run(Request.post(root + "/audit/prunings", part));
  }

  @Override
  public void signOut() throws IOException {
    server.run(Request.delete(root + "/sign-in").withTimeout(SIGN_OUT_TIMEOUT));
  }

  /** Refuses anything but an id, so that no other text becomes part of a path. */
  static String segment(String id, String ofWhat) throws IOException {
    return "/" + Failures.typed(() -> Ids.parse(id, ofWhat));
  }

  static @Nullable String text(@Nullable Instant time) {
    return time == null ? null : time.toString();
  }
}
