package org.roleseal.api.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that the caller should know or do.
 *
 * @param userId the person whom it is about
 * @param id the request or the emergency, if it is about one
 * @param text a sentence for people. It holds no reason, and no name of a file or device
 */
public record Notice(
    NoticeKind kind, Instant time, String userId, @Nullable String id, String text) {}
