package org.roleseal.cli.drive.fuse;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.cryptomator.jfuse.api.Stat;
import org.cryptomator.jfuse.api.Statvfs;
import org.roleseal.client.DriveAttributes;

/** Fills in the structures of {@code stat} and {@code statfs}. All is the mounting user's alone. */
final class Stats {
  private static final int BLOCK = 4096;
  private static final int LONGEST_NAME = 1024;

  private final int user;
  private final int group;

  Stats() throws IOException {
    user = ownId("uid");
    group = ownId("gid");
  }

  /** Whether chown with these would change nothing. */
  boolean isOwner(int otherUser, int otherGroup) {
    return (otherUser == -1 || otherUser == user) && (otherGroup == -1 || otherGroup == group);
  }

  void fill(Stat stat, DriveAttributes attributes) {
    stat.setMode(attributes.isDirectory() ? Stat.S_IFDIR : Stat.S_IFREG);
    stat.setPermissions(attributes.permissions());
    stat.setUid(user);
    stat.setGid(group);
    // For a folder, this tells find that the number of those in it is not known.
    stat.setNLink((short) 1);
    stat.setSize(attributes.size());
    NativeFields.setBlocks(stat, attributes.size());
    Instant modified = attributes.lastModifiedTime().toInstant();
    stat.birthTime().set(modified);
    stat.aTime().set(modified);
    stat.mTime().set(modified);
    stat.cTime().set(modified);
  }

  static void fill(Statvfs room, FileStore store) throws IOException {
    long free = store.getUsableSpace() / BLOCK;
    room.setBsize(BLOCK);
    room.setFrsize(BLOCK);
    room.setBlocks(store.getTotalSpace() / BLOCK);
    room.setBfree(free);
    room.setBavail(free);
    room.setNameMax(LONGEST_NAME);
  }

  private static int ownId(String kind) throws IOException {
    return switch (Platform.CURRENT) {
      case LINUX -> (int) Files.getAttribute(Path.of("/proc/self"), "unix:" + kind);
      case MAC ->
          (int) (kind.equals("uid") ? new UnixSystem().getUid() : new UnixSystem().getGid());
      // WinFsp's options put the user in.
      case WINDOWS -> 0;
    };
  }
}
