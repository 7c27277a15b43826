package org.roleseal.launcher.maintenance;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.envelope.Identity;

/**
 * A space that is to be read with no server running.
 *
 * @param space its name or its id
 * @param identities the recovery keys
 */
public record Recovery(String space, List<Identity> identities) {
  /**
   * A version of a file in the space.
   *
   * @param binned whether the file is in the bin, by itself or with a folder
   * @param object its id in the store
   */
  public record Version(String path, long version, boolean binned, String object) {}

  /** Takes the versions one by one, as there may be too many to hold. */
  @FunctionalInterface
  public interface Versions {
    void take(Version version) throws IOException;
  }

  /** How this system spells the names of files. */
  @FunctionalInterface
  public interface LocalNames {
    /** The place directly in the folder that stands for a name; empty if there can be none. */
    Optional<Path> in(Path folder, String name);
  }
}
