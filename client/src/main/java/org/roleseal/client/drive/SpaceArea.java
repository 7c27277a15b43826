package org.roleseal.client.drive;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.queue.Errors;
import org.roleseal.client.queue.OpenFile;
import org.roleseal.client.queue.Volume;

/** A space, here or at a partner. Its own attributes need neither its keys nor its index. */
record SpaceArea(Surroundings around, SpaceList spaces, Volumes volumes, SpaceList.Listed listed)
    implements Area {

  boolean isWritable() {
    KnownSpace known = listed.known();
    return !around.readOnly()
        && known.atHome()
        && !known.space().archived()
        && listed.right().includes(SpaceRight.EDIT);
  }

  Volume volume() throws IOException {
    return volumes.of(listed, isWritable());
  }

  /** With the user's right of now. */
  SpaceArea today() throws IOException {
    return new SpaceArea(around, spaces, volumes, spaces.today(listed));
  }

  @Override
  public Item attributes(List<String> names) throws IOException {
    return names.isEmpty()
        ? around.folder(listed.known().id(), isWritable())
        : around.item(volume().stat(names), isWritable());
  }

  @Override
  public List<String> list(List<String> names) throws IOException {
    return volume().list(names);
  }

  @Override
  public Handle open(List<String> names, OpenMode mode) throws IOException {
    if (names.isEmpty()) {
      throw mode.onlyCreates() ? Errors.exists() : Errors.isAFolder();
    }
    Volume volume = volume();
    OpenFile file =
        mode.creates()
            ? volume.create(names, mode.onlyCreates(), mode.executable())
            : volume.open(names, mode.writes());
    return SpaceHandle.of(this, volume, file, mode);
  }

  @Override
  public String referenceOf(List<String> names) {
    return volumes
        .ifOpen(listed)
        .filter(_ -> !names.isEmpty())
        .flatMap(volume -> volume.referenceOf(names))
        .orElse(listed.path());
  }

  @Override
  public Volume toChange() throws IOException {
    if (isWritable()) {
      return volume();
    }
    try {
      listed.known().checkWritable();
    } catch (RolesealException e) {
      throw Surroundings.readOnly(String.valueOf(e.getMessage()));
    }
    throw listed.known().notAnEditor();
  }
}
