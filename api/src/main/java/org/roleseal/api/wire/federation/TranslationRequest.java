package org.roleseal.api.wire.federation;

import org.roleseal.crypto.Bytes;

/**
 * Asks an origin to translate a capsule.
 *
 * @param generationKey the asker's signed h of the generation that its part of the capsule names
 * @param reader the user on whose behalf it asks
 */
public record TranslationRequest(Bytes stanza, Bytes generationKey, String reader) {}
