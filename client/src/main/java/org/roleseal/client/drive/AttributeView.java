package org.roleseal.client.drive;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Of all that can be set, an entry keeps its time of change and a file's executable flag. */
public final class AttributeView implements PosixFileAttributeView {
  public static final Set<String> NAMES = Set.of("basic", "owner", "posix");

  private final Mount mount;
  private final DrivePath path;

  public AttributeView(Mount mount, DrivePath path) {
    this.mount = mount;
    this.path = path;
  }

  @Override
  public String name() {
    return "posix";
  }

  @Override
  public PosixFileAttributes readAttributes() throws IOException {
    return mount.attributes(path);
  }

  @Override
  public void setTimes(
      @Nullable FileTime modified, @Nullable FileTime accessed, @Nullable FileTime created)
      throws IOException {
    mount.touch(path, modified == null ? null : modified.toInstant(), null);
  }

  @Override
  public void setPermissions(Set<PosixFilePermission> permissions) throws IOException {
    mount.touch(path, null, permissions.contains(PosixFilePermission.OWNER_EXECUTE));
  }

  @Override
  public UserPrincipal getOwner() throws IOException {
    return readAttributes().owner();
  }

  @Override
  public void setOwner(UserPrincipal owner) throws IOException {
    if (!owner.equals(getOwner())) {
      throw new AccessDeniedException(path.toString(), null, "A drive keeps no owners.");
    }
  }

  @Override
  public void setGroup(GroupPrincipal group) throws IOException {
    setOwner(group);
  }

  /** Takes a list such as {@code basic:size,lastModifiedTime}. */
  public Map<String, Object> named(String list) throws IOException {
    Map<String, Object> all = all(viewIn(list));
    List<String> wanted = List.of(list.substring(list.indexOf(':') + 1).split(",", -1));
    if (!wanted.stream().allMatch(one -> one.equals("*") || all.containsKey(one))) {
      throw new IllegalArgumentException("A drive lacks one of the attributes " + list + ".");
    } else if (!wanted.contains("*")) {
      all.keySet().retainAll(wanted);
    }
    return all;
  }

  @SuppressWarnings("unchecked") // The set is only searched.
  public void set(String attribute, Object value) throws IOException {
    viewIn(attribute);
    switch (attribute.substring(attribute.indexOf(':') + 1)) {
      case "lastModifiedTime" -> setTimes((FileTime) value, null, null);
      case "lastAccessTime", "creationTime" -> setTimes(null, null, null);
      case "permissions" -> setPermissions((Set<PosixFilePermission>) value);
      case "owner", "group" -> setOwner((UserPrincipal) value);
      default -> throw new IllegalArgumentException("A drive cannot set " + attribute + ".");
    }
  }

  private Map<String, Object> all(String view) throws IOException {
    PosixFileAttributes found = readAttributes();
    Map<String, Object> all = new HashMap<>();
    if (!view.equals("basic")) {
      all.put("owner", found.owner());
    }
    if (view.equals("posix")) {
      all.putAll(Map.of("group", found.group(), "permissions", found.permissions()));
    }
    if (!view.equals("owner")) {
      all.put("size", found.size());
      all.put("fileKey", Objects.requireNonNull(found.fileKey()));
      all.put("isDirectory", found.isDirectory());
      all.put("isRegularFile", found.isRegularFile());
      List.of("isSymbolicLink", "isOther").forEach(name -> all.put(name, false));
      List.of("lastModifiedTime", "lastAccessTime", "creationTime")
          .forEach(name -> all.put(name, found.lastModifiedTime()));
    }
    return all;
  }

  private static String viewIn(String attributes) {
    int colon = attributes.indexOf(':');
    String view = colon < 0 ? "basic" : attributes.substring(0, colon);
    if (!NAMES.contains(view)) {
      throw new UnsupportedOperationException("A drive has no view " + view + ".");
    }
    return view;
  }
}
