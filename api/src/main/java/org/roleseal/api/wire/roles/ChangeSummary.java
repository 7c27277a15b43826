package org.roleseal.api.wire.roles;

import org.roleseal.api.roles.StrandedFiles;

/**
 * What a change of the hierarchy would do, beside who gains and who loses. Ask for it before that
 * listing, so that a change between the two fails the confirmation.
 *
 * @param digest of all that the change would do, to send back as {@code confirmed}
 */
public record ChangeSummary(StrandedFiles stranded, String digest) {}
