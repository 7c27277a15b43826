package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.BAD_REQUEST;
import static org.roleseal.cli.drive.webdav.Rejection.CONFLICT;
import static org.roleseal.cli.drive.webdav.Rejection.PRECONDITION_FAILED;
import static org.roleseal.cli.drive.webdav.Rejection.TOO_LARGE;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3c.dom.Element;

/** LOCK and UNLOCK. */
final class Locking {
  private static final long MOST_SECONDS = 3600;
  private static final int LONGEST_OWNER = 4096;
  private static final Pattern SECONDS = Pattern.compile("(?i)Second-(\\d{1,18})");

  private final Share share;
  private final Locks locks;

  Locking(Share share) {
    this.share = share;
    this.locks = share.locks();
  }

  void lock(Request request) throws IOException {
    Optional<Element> wish = Xml.bodyOf(request, "lockinfo");
    var conditions = new Preconditions(share, request);
    synchronized (share) {
      Optional<Resource> entry = conditions.check();
      if (wish.isEmpty()) {
        grant(request, Request.OK, renewed(request, conditions));
        return;
      }
      Lock lock = described(wish.get(), request, entry.filter(Resource::isFolder).isPresent());
      locks.checkRoomFor(lock);
      if (entry.isPresent()) {
        // An office program that is refused a lock opens the file for reading alone.
        entry.get().checkWritable();
      } else {
        share.checkMayAdd(request.location(), conditions.tokens());
        Files.createFile(share.pathOf(request.location()));
      }
      request.addHeader("Lock-Token", "<" + lock.id() + ">");
      grant(request, entry.isPresent() ? Request.OK : Request.CREATED, lock);
    }
  }

  void unlock(Request request) throws IOException {
    String token =
        request
            .header("Lock-Token")
            .orElseThrow(() -> new Rejection(BAD_REQUEST, "UNLOCK needs a Lock-Token."))
            .replaceAll("[<>\\s]", "");
    synchronized (share) {
      locks.remove(
          locks.on(request.location()).stream()
              .filter(lock -> lock.id().equals(token))
              .findAny()
              .orElseThrow(() -> new Rejection(CONFLICT, "The entry has no such lock.")));
    }
    request.answer(Request.NO_CONTENT);
  }

  private Lock described(Element wish, Request request, boolean folder) {
    Optional<Element> scope = Xml.child(wish, "lockscope");
    String owner = Xml.child(wish, "owner").map(Xml::copyOf).orElse("");
    if (scope.isEmpty() || request.depth() == 1) {
      throw new Rejection(BAD_REQUEST, "A lock needs a lockscope, and a Depth of 0 or infinity.");
    } else if (owner.length() > LONGEST_OWNER) {
      throw new Rejection(TOO_LARGE, "A lock's owner may have at most 4,096 characters.");
    }
    return new Lock(
        "opaquelocktoken:" + UUID.randomUUID(),
        request.location().key(),
        request.location().href(folder),
        request.depth() > 0,
        Xml.child(scope.get(), "shared").isPresent(),
        owner,
        endFor(request));
  }

  private Lock renewed(Request request, Preconditions conditions) {
    return locks.on(request.location()).stream()
        .filter(lock -> conditions.tokens().contains(lock.id()))
        .findFirst()
        .orElseThrow(() -> new Rejection(PRECONDITION_FAILED, "There is no such lock to renew."))
        .until(endFor(request));
  }

  private Instant endFor(Request request) {
    Matcher wanted = SECONDS.matcher(request.header("Timeout").orElse(""));
    long seconds = wanted.lookingAt() ? Long.parseLong(wanted.group(1)) : MOST_SECONDS;
    return locks.now().plusSeconds(Math.clamp(seconds, 1, MOST_SECONDS));
  }

  private void grant(Request request, int status, Lock lock) throws IOException {
    locks.put(lock);
    String discovery = Xml.element("lockdiscovery", lock.xml(locks.now()));
    request.answer(status, Xml.TYPE, Xml.opening("prop") + discovery + "</D:prop>");
  }
}
