package org.roleseal.client.spaces;

/**
 * A folder in a space, or the space itself.
 *
 * @param path with the space's name, and no slash at its end
 * @param binned whether it or a folder above it is in the bin
 */
public record Folder(String id, String path, boolean binned) {
  public String pathOf(String name) {
    return path + "/" + name;
  }
}
