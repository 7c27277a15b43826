package org.roleseal.client.drive;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.roleseal.client.queue.Errors;
import org.roleseal.client.queue.Volume;

/** The folders above the spaces: the drive's top, that of the partners, and each partner's. */
final class TopArea implements Area {
  private final Surroundings around;
  private final SpaceList spaces;

  TopArea(Surroundings around, SpaceList spaces) {
    this.around = around;
    this.spaces = spaces;
  }

  /** The top needs no server, so that a drive can always be mounted and unmounted. */
  @Override
  public Item attributes(List<String> names) throws IOException {
    if (!names.isEmpty()) {
      list(names);
    }
    return around.folder("/" + SpaceList.keyOf(names), false);
  }

  @Override
  public List<String> list(List<String> names) throws IOException {
    Set<String> found = new LinkedHashSet<>();
    for (SpaceList.Listed space : spaces.all()) {
      List<String> path = space.names();
      if (path.size() > names.size()
          && SpaceList.keyOf(path.subList(0, names.size())).equals(SpaceList.keyOf(names))) {
        found.add(path.get(names.size()));
      }
    }
    if (names.isEmpty()) {
      found.add(SpaceList.OWN_FILES);
    } else if (found.isEmpty()) {
      throw Errors.missing();
    }
    return List.copyOf(found);
  }

  @Override
  public Handle open(List<String> names, OpenMode mode) throws IOException {
    attributes(names);
    throw Errors.isAFolder();
  }

  @Override
  public String referenceOf(List<String> names) {
    return "/";
  }

  @Override
  public Volume toChange() throws IOException {
    throw Surroundings.readOnly("Files and folders go into a space: choose one of yours.");
  }
}
