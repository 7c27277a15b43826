package org.roleseal.ejb.gateway;

import org.roleseal.ejb.Refusal;

/**
 * Tells release 1 to upgrade. Its client and its gateway pass on a refusal of this kind to their
 * user, where they would take some other kinds as a reason to go on with the boards that they hold.
 * Its gateway cuts the sentence off after 200 characters, so the step comes first.
 */
public final class UpgradeNeeded {
  private UpgradeNeeded() {}

  public static Refusal ofClient() {
    return Refusal.notAllowed(
        "Upgrade your Roleseal client to release 2, or reload the console: release 1 cannot seal"
            + " the post-quantum files that this server takes.");
  }

  /** For a partner that asks for this organisation's roles. */
  public static Refusal toSeal(Partner partner) {
    return of(partner, "seal files to this organisation");
  }

  /** For a partner that asks to open a file of format 2. */
  public static Refusal toOpen(Partner partner) {
    return of(partner, "open this post-quantum file");
  }

  private static Refusal of(Partner partner, String what) {
    return Refusal.notAllowed(
        "Upgrade the server of %s to release 2 of Roleseal: release 1 cannot %s."
            .formatted(partner.name(), what));
  }
}
