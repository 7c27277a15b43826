package org.roleseal.api.audit;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * What verifying needs beside a record's event. It has exactly one of the first three.
 *
 * @param salt keeps the hash from confirming a guess at the record's names, and is erased with them
 * @param commitment stands for the salt and the names, once they are gone
 * @param digest stands for all of a record of release 1, once its names are gone
 * @param blanked in the record of an erasure, the records that it blanked and how it left each
 */
public record RecordProof(
    @Nullable Bytes salt,
    @Nullable Bytes commitment,
    @Nullable Bytes digest,
    @Nullable Bytes blanked) {}
