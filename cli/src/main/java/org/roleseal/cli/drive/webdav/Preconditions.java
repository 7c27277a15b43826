package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.PRECONDITION_FAILED;

import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a request says must be so, in HTTP's conditional headers and in WebDAV's. */
final class Preconditions {
  private final Share share;
  private final Request request;
  private final IfHeader ifHeader;

  Preconditions(Share share, Request request) {
    this.share = share;
    this.request = request;
    this.ifHeader = IfHeader.of(request);
  }

  Set<String> tokens() {
    return ifHeader.tokens();
  }

  /** For a change. Returns the request's entry, as it was checked. */
  Optional<Resource> check() throws IOException {
    Optional<Resource> entry = share.find(request.location());
    checkForReading(entry);
    if (callerHas(entry)) {
      throw failed();
    }
    return entry;
  }

  void checkForReading(Optional<Resource> entry) throws IOException {
    if (!isUnchanged(entry) || !ifHeaderHolds()) {
      throw failed();
    }
  }

  /** If-Modified-Since is not heeded, as two versions can have the same time. */
  boolean callerHas(Optional<Resource> entry) {
    return request
        .header("If-None-Match")
        .filter(tags -> isAmong(entry, tags.replace("W/", "")))
        .isPresent();
  }

  static Optional<Instant> timeIn(String text) {
    try {
      return Optional.of(Resource.HTTP_DATE.parse(text.strip(), Instant::from));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private boolean isUnchanged(Optional<Resource> entry) {
    Optional<String> tags = request.header("If-Match");
    if (tags.isPresent()) {
      return isAmong(entry, tags.get());
    }
    Optional<Instant> since = request.header("If-Unmodified-Since").flatMap(Preconditions::timeIn);
    return since.isEmpty() || entry.isEmpty() || !entry.get().modified().isAfter(since.get());
  }

  private boolean ifHeaderHolds() throws IOException {
    for (IfHeader.Alternative alternative : ifHeader.alternatives()) {
      Set<String> states = new HashSet<>();
      share.locks().on(alternative.about()).forEach(lock -> states.add(lock.id()));
      share.find(alternative.about()).ifPresent(entry -> states.add(entry.etag()));
      if (alternative.conditions().stream()
          .allMatch(condition -> states.contains(condition.state()) != condition.negated())) {
        return true;
      }
    }
    return ifHeader.alternatives().isEmpty();
  }

  private static boolean isAmong(Optional<Resource> entry, String tags) {
    return entry.isPresent()
        && Stream.of(tags.split(","))
            .map(String::strip)
            .anyMatch(tag -> tag.equals("*") || tag.equals(entry.get().etag()));
  }

  private static Rejection failed() {
    return new Rejection(
        PRECONDITION_FAILED, "The entry is not as the request says: fetch it again first.");
  }
}
