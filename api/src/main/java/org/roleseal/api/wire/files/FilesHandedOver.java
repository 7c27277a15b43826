package org.roleseal.api.wire.files;

import java.util.List;

/**
 * The gateway's half of a hand-over.
 *
 * @param clashes the names of files that stay where they are, since the heir has one of each name
 */
public record FilesHandedOver(long files, List<String> clashes) {}
