package org.roleseal.web;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.ContentRange;
import org.roleseal.ejb.gateway.files.Download;

/** Streams sealed bytes with their length, so that a client can tell a cut from an end. */
public final class Downloads {
  private static final int BUFFER_LENGTH = 256 << 10;

  private Downloads() {}

  public static Response respond(Download download) {
    return body(download, 0, download.length()).build();
  }

  /** With a null range, all of it. */
  public static Response respond(Download download, @Nullable ByteRange range) throws IOException {
    if (range == null) {
      return body(download, 0, download.length()).header("Accept-Ranges", "bytes").build();
    }
    ContentRange span = range.within(download.length()).orElse(null);
    if (span == null) {
      download.bytes().close();
      return Response.status(Response.Status.REQUESTED_RANGE_NOT_SATISFIABLE)
          .header(ContentRange.HEADER, "bytes */" + download.length())
          .type("application/problem+json")
          .entity(Json.write(Problems.ofStatus(416)))
          .build();
    }
    return body(download, span.first(), span.length())
        .status(Response.Status.PARTIAL_CONTENT)
        .header(ContentRange.HEADER, span.toString())
        .build();
  }

  private static Response.ResponseBuilder body(Download download, long first, long length) {
    StreamingOutput body =
        out -> {
          try (InputStream in = download.bytes()) {
            in.skipNBytes(first - download.start());
            copy(in, out, length);
          }
        };
    return Response.ok(body, MediaType.APPLICATION_OCTET_STREAM)
        .header(HttpHeaders.CONTENT_LENGTH, length);
  }

  private static void copy(InputStream in, OutputStream out, long length) throws IOException {
    byte[] buffer = new byte[(int) Math.min(BUFFER_LENGTH, length)];
    for (long left = length; left > 0; ) {
      int read = in.read(buffer, 0, (int) Math.min(buffer.length, left));
      if (read < 0) {
        throw new EOFException("The stored bytes ended before their length.");
      }
      out.write(buffer, 0, read);
      left -= read;
    }
  }
}
