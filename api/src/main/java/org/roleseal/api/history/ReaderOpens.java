package org.roleseal.api.history;

import java.time.Instant;

/**
 * The opens by one person that the audit trail has.
 *
 * @param user their name at the time; a partner's reader is {@code ORG/NAME}
 */
public record ReaderOpens(String user, String userId, long opens, Instant first, Instant last) {}
