package org.roleseal.api.wire.people;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * A device asks to be the caller's. Asking again changes only its name.
 *
 * @param enrolment its public keys, with the proof that it holds their secrets
 * @param kemKey its signed post-quantum key; release 1 sends none
 */
public record EnrolmentRequest(String name, Bytes enrolment, @Nullable Bytes kemKey) {}
