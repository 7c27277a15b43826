package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.FORBIDDEN;
import static org.roleseal.cli.drive.webdav.Rejection.UNAUTHORIZED;

import java.util.List;
import java.util.Set;

/** Keeps out the machine's other users, and the pages that a browser on it shows. */
final class Admission {
  private final Credentials credentials;

  Admission(Credentials credentials) {
    this.credentials = credentials;
  }

  /** A page is refused before the password is asked for, so that no browser prompts for it. */
  void check(Request request) {
    if (isForeign(request)) {
      throw new Rejection(
          FORBIDDEN, "This drive answers only programs that call it by 127.0.0.1 or localhost.");
    }
    if (!credentials.areIn(request.header("Authorization").orElse(""), request.method())) {
      credentials.challenges().forEach(one -> request.addHeader("WWW-Authenticate", one));
      throw new Rejection(
          UNAUTHORIZED, "Give the user and the password that 'roleseal serve webdav' printed.");
    }
  }

  private static boolean isForeign(Request request) {
    List<String> hosts = request.headers("Host");
    return hosts.size() != 1
        || !request.isOwnOrigin("http://" + hosts.getFirst())
        || !request.isOwn(request.address())
        || !request.headers("Origin").stream().allMatch(request::isOwnOrigin)
        // A browser names no origin when a page embeds a file, but says this.
        || !Set.of("none", "same-origin").containsAll(request.headers("Sec-Fetch-Site"));
  }
}
