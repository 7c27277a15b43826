package org.roleseal.launcher.maintenance;

import java.util.List;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.erasure.Safeguards;

/**
 * What audit exports and logs hold that a restored server does not.
 *
 * @param safeguards the erasures and holds; a hold that lacks its folder is left to a person
 * @param byHand other lost changes that may have narrowed access, which only a person can repeat
 * @param elsewhere how many revocations are the other zone's to apply
 * @param unreadable how many copies in the logs are cut off, or not this organisation's
 * @param waiting whether the server has yet to start, or to hear from its authority, to apply them
 */
public record Reapplied(
    List<Revocation> revocations,
    Safeguards safeguards,
    List<AuditRecord> byHand,
    long elsewhere,
    long unreadable,
    boolean waiting) {}
