package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.RANGE_NOT_SATISFIABLE;
import static org.roleseal.cli.drive.webdav.Rejection.UNAVAILABLE;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** GET and HEAD. */
final class Reading {
  /** A request for several ranges gets the whole file, as HTTP allows. */
  private static final Pattern RANGE = Pattern.compile("bytes=(?!-$)(\\d{0,18})-(\\d{0,18})");

  private static final int BUFFER = 256 << 10;

  private record Span(int status, long start, long end) {}

  private final Share share;

  Reading(Share share) {
    this.share = share;
  }

  void get(Request request) throws IOException {
    Resource entry = share.get(request.location());
    var conditions = new Preconditions(share, request);
    conditions.checkForReading(Optional.of(entry));
    if (entry.isFolder()) {
      list(request, entry);
    } else if (conditions.callerHas(Optional.of(entry))) {
      request.addHeader("ETag", entry.etag());
      request.answer(Request.NOT_MODIFIED);
    } else if (request.isHead()) {
      begin(request, entry, new Span(Request.OK, 0, entry.attributes().size()));
    } else {
      sendUnlessChanged(request, entry);
    }
  }

  private void list(Request request, Resource folder) throws IOException {
    String names =
        share.childrenOf(folder).stream()
            .map(child -> child.location().name() + (child.isFolder() ? "/\n" : "\n"))
            .sorted()
            .collect(Collectors.joining());
    request.answer(Request.OK, Request.TEXT, names);
  }

  /** Opening a file can bring a newer version to light, which must not go under the older's tag. */
  private void sendUnlessChanged(Request request, Resource file) throws IOException {
    Resource expected = file;
    for (int attempt = 0; attempt < 3; attempt++) {
      try (FileChannel content = FileChannel.open(file.path())) {
        Resource present = share.get(file.location());
        if (present.etag().equals(expected.etag())) {
          new Preconditions(share, request).checkForReading(Optional.of(present));
          send(request, present, content);
          return;
        }
        expected = present;
      }
    }
    throw new Rejection(UNAVAILABLE, "The file keeps changing: try again in a moment.");
  }

  private static void send(Request request, Resource file, FileChannel content) throws IOException {
    Span span = spanOf(request, file);
    ByteBuffer buffer = ByteBuffer.allocate(Math.clamp(span.end() - span.start(), 0, BUFFER));
    // The first bytes come before the status, so that a failure to fetch them gets its own.
    fill(buffer, content, span.start(), span.end());
    OutputStream out = begin(request, file, span);
    for (long at = span.start(); at < span.end(); fill(buffer, content, at, span.end())) {
      out.write(buffer.array(), 0, buffer.position());
      at += buffer.position();
    }
  }

  private static void fill(ByteBuffer buffer, FileChannel content, long at, long end)
      throws IOException {
    buffer.clear().limit(Math.clamp(end - at, 0, buffer.capacity()));
    if (buffer.hasRemaining() && content.read(buffer, at) < 0) {
      throw new EOFException();
    }
  }

  private static OutputStream begin(Request request, Resource file, Span span) throws IOException {
    request.addHeader("ETag", file.etag());
    request.addHeader("Last-Modified", Resource.HTTP_DATE.format(file.modified()));
    request.addHeader("Accept-Ranges", "bytes");
    request.addHeader("Content-Disposition", "attachment");
    if (span.status() == Request.PARTIAL_CONTENT) {
      request.addHeader(
          "Content-Range",
          "bytes " + span.start() + "-" + (span.end() - 1) + "/" + file.attributes().size());
    }
    return request.begin(span.status(), Resource.CONTENT_TYPE, span.end() - span.start());
  }

  private static Span spanOf(Request request, Resource file) {
    long size = file.attributes().size();
    Matcher range = RANGE.matcher(request.header("Range").orElse(""));
    if (!range.matches() || !request.header("If-Range").map(file.etag()::equals).orElse(true)) {
      return new Span(Request.OK, 0, size);
    }
    String first = range.group(1);
    String last = range.group(2);
    long start = first.isEmpty() ? Math.max(0, size - Long.parseLong(last)) : Long.parseLong(first);
    long end = first.isEmpty() || last.isEmpty() ? size : Math.min(size, Long.parseLong(last) + 1);
    if (start >= end) {
      request.addHeader("Content-Range", "bytes */" + size);
      throw new Rejection(RANGE_NOT_SATISFIABLE, "The file has no byte in that range.");
    }
    return new Span(Request.PARTIAL_CONTENT, start, end);
  }
}
