package org.roleseal.client;

import org.roleseal.api.files.FileInfo;

/**
 * The outcome of storing a file in a space.
 *
 * @param file its latest version
 * @param unchanged whether that had the same content already, so that no version was added
 */
public record Stored(FileInfo file, boolean unchanged) {}
