package org.roleseal.cli.drive.webdav;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.roleseal.cli.drive.webdav.Rejection.BAD_REQUEST;
import static org.roleseal.cli.drive.webdav.Rejection.FORBIDDEN;
import static org.roleseal.cli.drive.webdav.Rejection.PRECONDITION_FAILED;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** COPY and MOVE. */
final class Copying {
  private final Share share;

  Copying(Share share) {
    this.share = share;
  }

  void copy(Request request) throws IOException {
    int depth = request.depth();
    if (depth == 1) {
      throw new Rejection(BAD_REQUEST, "COPY takes a Depth of 0 or infinity.");
    }
    var conditions = new Preconditions(share, request);
    Location to = destinationOf(request);
    Resource source;
    boolean replaces;
    synchronized (share) {
      conditions.check();
      source = share.get(request.location());
      replaces = makeWay(source, to, request, conditions);
    }
    // This can take long, and other requests do not wait for it.
    copy(source, to, depth > 0);
    request.answer(replaces ? Request.NO_CONTENT : Request.CREATED);
  }

  void move(Request request) throws IOException {
    var conditions = new Preconditions(share, request);
    Location to = destinationOf(request);
    boolean replaces;
    synchronized (share) {
      conditions.check();
      Resource source = share.get(request.location());
      share.checkMayRemove(source, conditions.tokens());
      replaces = !isRespelt(source, to) && makeWay(source, to, request, conditions);
      move(source, to);
    }
    request.answer(replaces ? Request.NO_CONTENT : Request.CREATED);
  }

  private void move(Resource source, Location to) throws IOException {
    try {
      Files.move(source.path(), share.pathOf(to), ATOMIC_MOVE);
      share.properties().move(source.location(), to);
      share.locks().removeFrom(source.location());
    } catch (AtomicMoveNotSupportedException intoAnotherSpace) {
      copy(source, to, true);
      share.remove(source);
    }
  }

  private void copy(Resource source, Location to, boolean deep) throws IOException {
    Path target = share.pathOf(to);
    if (source.isFolder()) {
      Files.createDirectory(target);
      if (deep) {
        for (Resource child : share.childrenOf(source)) {
          copy(child, to.child(child.location().name()), true);
        }
      }
    } else {
      Files.copy(source.path(), target, REPLACE_EXISTING);
    }
    share.properties().replace(to, share.properties().of(source.location()));
  }

  /**
   * Returns whether something is replaced. A file is left for another file to take its place, which
   * makes that its next version.
   */
  private boolean makeWay(Resource source, Location to, Request request, Preconditions conditions)
      throws IOException {
    if (source.location().contains(to) || to.contains(source.location())) {
      throw new Rejection(FORBIDDEN, "The source and the destination must not hold each other.");
    }
    Optional<Resource> old = share.find(to);
    if (old.isEmpty()) {
      share.checkMayAdd(to, conditions.tokens());
      return false;
    } else if (!request.header("Overwrite").orElse("T").equalsIgnoreCase("T")) {
      throw new Rejection(
          PRECONDITION_FAILED, "The destination exists, and is not to be replaced.");
    }
    share.checkMayRemove(old.get(), conditions.tokens());
    if (source.isFolder() || old.get().isFolder()) {
      share.remove(old.get());
    }
    return true;
  }

  /** Whether only the case of its name changes. */
  private static boolean isRespelt(Resource source, Location to) {
    return source.location().key().equals(to.key()) && !source.location().name().equals(to.name());
  }

  private static Location destinationOf(Request request) {
    return request.locate(
        request
            .header("Destination")
            .orElseThrow(() -> new Rejection(BAD_REQUEST, "The Destination header is missing.")));
  }
}
