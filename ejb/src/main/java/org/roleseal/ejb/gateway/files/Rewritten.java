package org.roleseal.ejb.gateway.files;

import java.util.List;
import org.roleseal.persistence.gateway.FileEntity;

/**
 * A file after a rewrite.
 *
 * @param objects those for which the store has tasks
 * @param last the latest of the headers that it got
 */
record Rewritten(FileEntity file, List<String> objects, NextHeader last) {}
