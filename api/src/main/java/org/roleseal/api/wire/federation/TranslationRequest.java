package org.roleseal.api.wire.federation;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * Asks an origin to translate a capsule.
 *
 * @param generationKey the asker's signed h of the generation that its part of the capsule names
 * @param reader the user on whose behalf it asks
 * @param deviceKey the post-quantum public key of the reader's device, which format 2 needs
 */
public record TranslationRequest(
    Bytes stanza, Bytes generationKey, String reader, @Nullable Bytes deviceKey) {}
