package org.roleseal.launcher.maintenance;

import java.nio.file.Path;
import java.util.Map;

/**
 * Where a restore or a move puts a server. A folder without settings gets the source's.
 *
 * @param changes to the source's settings; an empty value removes one
 */
public record Destination(
    Path folder, Map<String, String> changes, Map<String, String> environment) {}
