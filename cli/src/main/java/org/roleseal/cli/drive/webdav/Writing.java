package org.roleseal.cli.drive.webdav;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.roleseal.cli.drive.webdav.Rejection.BAD_REQUEST;
import static org.roleseal.cli.drive.webdav.Rejection.METHOD_NOT_ALLOWED;
import static org.roleseal.cli.drive.webdav.Rejection.UNSUPPORTED_MEDIA_TYPE;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;

/** PUT, MKCOL and DELETE. */
final class Writing {
  private final Share share;

  Writing(Share share) {
    this.share = share;
  }

  void put(Request request) throws IOException {
    if (request.header("Content-Range").isPresent()) {
      throw new Rejection(BAD_REQUEST, "PUT takes a whole file, and no range of one.");
    }
    Location location = request.location();
    checkPut(request);
    try (Draft draft = new Draft(share.pathOf(location))) {
      draft.write(request.body());
      boolean replaces;
      synchronized (share) {
        // Another request may have come while the content did.
        replaces = checkPut(request);
        Files.move(draft.path(), share.pathOf(location), ATOMIC_MOVE);
        request.addHeader("ETag", share.get(location).etag());
      }
      request.answer(replaces ? Request.NO_CONTENT : Request.CREATED);
    }
  }

  void makeFolder(Request request) throws IOException {
    if (request.body().read() >= 0) {
      throw new Rejection(UNSUPPORTED_MEDIA_TYPE, "MKCOL takes no body.");
    }
    Location location = request.location();
    var conditions = new Preconditions(share, request);
    synchronized (share) {
      if (conditions.check().isPresent()) {
        throw new Rejection(METHOD_NOT_ALLOWED, "There is a file or folder of this name already.");
      }
      share.checkMayAdd(location, conditions.tokens());
      Files.createDirectory(share.pathOf(location));
    }
    request.answer(Request.CREATED);
  }

  void delete(Request request) throws IOException {
    var conditions = new Preconditions(share, request);
    synchronized (share) {
      conditions.check();
      Resource entry = share.get(request.location());
      if (entry.isFolder() && request.depth() != Request.INFINITY) {
        throw new Rejection(BAD_REQUEST, "A folder is removed whole: leave out Depth.");
      }
      share.checkMayRemove(entry, conditions.tokens());
      share.remove(entry);
    }
    request.answer(Request.NO_CONTENT);
  }

  /** Returns whether a file would be replaced. */
  private boolean checkPut(Request request) throws IOException {
    var conditions = new Preconditions(share, request);
    Optional<Resource> entry = conditions.check();
    if (entry.isEmpty()) {
      share.checkMayAdd(request.location(), conditions.tokens());
    } else if (entry.get().isFolder()) {
      throw new Rejection(METHOD_NOT_ALLOWED, "This is a folder: name a file in it.");
    } else {
      share.locks().checkMayChange(request.location(), conditions.tokens());
    }
    return entry.isPresent();
  }
}
