package org.roleseal.client;

import java.time.Instant;
import org.roleseal.client.writing.ShareTerms;

/**
 * How a stored file is shared again. Unless it is told otherwise, each version keeps its expiry and
 * its file key.
 */
public final class Sharing {
  private final Access access;
  private final boolean keepsExpiry;
  private final boolean rekeys;

  private Sharing(Access access, boolean keepsExpiry, boolean rekeys) {
    this.access = access;
    this.keepsExpiry = keepsExpiry;
    this.rekeys = rekeys;
  }

  /** The roles that replace the file's policy, spelt as in {@link Access}. */
  public static Sharing with(String... roles) {
    return new Sharing(Access.to(roles), true, false);
  }

  public Sharing until(Instant end) {
    return new Sharing(access.until(end), false, rekeys);
  }

  public Sharing withoutExpiry() {
    return new Sharing(new Access(access.roles(), null), false, rekeys);
  }

  /**
   * Seals every version anew, so that a file key which a former reader kept opens none. If that is
   * cut off, the same call goes on where it stopped.
   */
  public Sharing rekeyed() {
    return new Sharing(access, keepsExpiry, true);
  }

  ShareTerms terms() {
    return new ShareTerms(access, keepsExpiry, rekeys);
  }
}
