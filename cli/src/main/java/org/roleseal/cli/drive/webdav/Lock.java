package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Xml.element;

import java.time.Duration;
import java.time.Instant;

/**
 * A write lock.
 *
 * @param id WebDAV calls it the token, but every listing shows it
 * @param key of the entry that was locked
 * @param deep whether it covers all that is below a folder
 * @param owner the XML in which its holder described itself
 */
record Lock(
    String id, String key, String href, boolean deep, boolean shared, String owner, Instant end) {

  boolean covers(String other) {
    return deep ? other.startsWith(key) : other.equals(key);
  }

  Lock until(Instant later) {
    return new Lock(id, key, href, deep, shared, owner, later);
  }

  String xml(Instant now) {
    long seconds = Math.ceilDiv(Duration.between(now, end).toMillis(), 1000);
    return element(
        "activelock",
        kind(shared)
            + element("depth", deep ? "infinity" : "0")
            + owner
            + element("timeout", "Second-" + seconds)
            + element("locktoken", element("href", id))
            + element("lockroot", element("href", href)));
  }

  static String kind(boolean shared) {
    return element("lockscope", element(shared ? "shared" : "exclusive", ""))
        + element("locktype", element("write", ""));
  }
}
