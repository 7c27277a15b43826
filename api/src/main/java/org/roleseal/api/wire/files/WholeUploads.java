package org.roleseal.api.wire.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Small versions that are stored together. Each is taken or refused by itself.
 *
 * @param space the id of the space that they go to; absent for the caller's own files
 */
public record WholeUploads(@Nullable String space, List<WholeUpload> files) {}
