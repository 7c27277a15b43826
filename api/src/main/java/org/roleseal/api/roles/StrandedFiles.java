package org.roleseal.api.roles;

import java.util.List;

/**
 * The files stored here that a change leaves to retired roles alone, so that no role of this
 * organisation reads them. Detached files and partners' files cannot be counted.
 *
 * @param files those outside the bin of which any version is stranded
 * @param roles the topmost retired roles that lose their last reader, the first hundred by name;
 *     giving each a senior makes their files readable again
 */
public record StrandedFiles(long files, List<String> roles) {}
