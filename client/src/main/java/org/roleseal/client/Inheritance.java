package org.roleseal.client;

import java.util.List;

/**
 * What a hand-over passed to the heir.
 *
 * @param roles those that they now manage
 * @param clashes the files that stay the leaver's, since the heir has one of the same name
 * @param spaces those that they now manage and edit
 */
public record Inheritance(
    List<String> roles, long files, List<String> clashes, List<String> spaces) {
  public Inheritance(List<String> roles, long files, List<String> clashes) {
    this(roles, files, clashes, List.of());
  }
}
