package org.roleseal.api.wire.files;

/**
 * A name under which the caller has had a file that was recalled or shared again. The file may have
 * been renamed, removed or purged since.
 */
public record RestrictedName(String name) {}
