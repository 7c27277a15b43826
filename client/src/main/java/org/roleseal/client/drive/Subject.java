package org.roleseal.client.drive;

import java.util.function.Supplier;

/**
 * What an operation is about, for its failures.
 *
 * @param reference stands for it without a name
 */
record Subject(String path, Supplier<String> reference) {}
