package org.roleseal.client.drive;

import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.EnumSet;
import java.util.Set;
import org.roleseal.client.DriveAttributes;
import org.roleseal.client.queue.Stat;

/** The attributes of a file or folder, which belongs to the drive's user. */
record Item(Stat stat, boolean isWritable, String user) implements DriveAttributes {

  private record Owner(String name) implements GroupPrincipal {
    @Override
    public String getName() {
      return name;
    }
  }

  @Override
  public String tag() {
    return stat.id() + "-" + stat.version() + "-" + size() + "-" + stat.modified().toEpochMilli();
  }

  @Override
  public boolean isExecutable() {
    return stat.executable();
  }

  @Override
  public UserPrincipal owner() {
    return group();
  }

  @Override
  public GroupPrincipal group() {
    return new Owner(user);
  }

  @Override
  public Set<PosixFilePermission> permissions() {
    Set<PosixFilePermission> all = EnumSet.of(PosixFilePermission.OWNER_READ);
    if (isWritable) {
      all.add(PosixFilePermission.OWNER_WRITE);
    }
    if (isDirectory() || isExecutable()) {
      all.add(PosixFilePermission.OWNER_EXECUTE);
    }
    return all;
  }

  @Override
  public FileTime lastModifiedTime() {
    return FileTime.from(stat.modified());
  }

  @Override
  public FileTime lastAccessTime() {
    return lastModifiedTime();
  }

  @Override
  public FileTime creationTime() {
    return lastModifiedTime();
  }

  @Override
  public boolean isRegularFile() {
    return !stat.folder();
  }

  @Override
  public boolean isDirectory() {
    return stat.folder();
  }

  @Override
  public boolean isSymbolicLink() {
    return false;
  }

  @Override
  public boolean isOther() {
    return false;
  }

  @Override
  public long size() {
    return stat.size();
  }

  @Override
  public Object fileKey() {
    return stat.id();
  }
}
