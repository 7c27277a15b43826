package org.roleseal.api.wire.people;

import org.roleseal.crypto.Bytes;

/**
 * A device asks to be the caller's. Asking again changes only its name.
 *
 * @param enrolment its public keys, with the proof that it holds their secrets
 */
public record EnrolmentRequest(String name, Bytes enrolment) {}
