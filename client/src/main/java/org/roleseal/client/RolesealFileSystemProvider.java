package org.roleseal.client;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.drive.AttributeView;
import org.roleseal.client.drive.Copies;
import org.roleseal.client.drive.DrivePath;
import org.roleseal.client.drive.FolderStream;
import org.roleseal.client.drive.Mount;
import org.roleseal.client.drive.OpenMode;

/**
 * The provider of each {@link Drive}. It is installed for addresses such as {@code
 * roleseal://PROFILE/SPACE/file}; {@link Roleseal#drive} needs no address.
 */
public final class RolesealFileSystemProvider extends FileSystemProvider {
  private static final Map<String, Drive> OPEN = new HashMap<>();

  /** For the service loader. */
  public RolesealFileSystemProvider() {}

  @Override
  public String getScheme() {
    return DrivePath.SCHEME;
  }

  /**
   * Opens the drive of the command line's profile that the address names.
   *
   * @param settings may have a {@link Roleseal} as {@code client}, for which the address is only a
   *     name, and {@link DriveOptions} as {@code options}
   */
  @Override
  public Drive newFileSystem(URI uri, Map<String, ?> settings) throws IOException {
    String name = nameIn(uri);
    Object options = Objects.requireNonNullElse(settings.get("options"), DriveOptions.WRITABLE);
    Object client = settings.get("client");
    if (client == null) {
      Map<String, String> environment = new HashMap<>(System.getenv());
      environment.put("ROLESEAL_PROFILE", name);
      client = Roleseal.open(Profile.from(environment));
    }
    return open(name, (Roleseal) client, (DriveOptions) options);
  }

  Drive open(String name, Roleseal client, DriveOptions options) throws IOException {
    synchronized (OPEN) {
      if (OPEN.containsKey(name)) {
        throw new FileSystemAlreadyExistsException(name);
      }
      var drive = new Drive(this, name, client.session(), options);
      OPEN.put(name, drive);
      return drive;
    }
  }

  void forget(String name) {
    synchronized (OPEN) {
      OPEN.remove(name);
    }
  }

  @Override
  public Drive getFileSystem(URI uri) {
    synchronized (OPEN) {
      Drive drive = OPEN.get(nameIn(uri));
      if (drive == null) {
        throw new FileSystemNotFoundException(nameIn(uri));
      }
      return drive;
    }
  }

  @Override
  public Path getPath(URI uri) {
    return getFileSystem(uri).getPath("/", uri.getPath());
  }

  /**
   * {@code force} and {@code close} return once the content is in the queue. If a file was emptied
   * by its opening, and {@code force(false)} has queued that, the first write takes it back: the
   * file keeps its old content until the new is forced.
   */
  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return mountOf(path).open(ours(path), OpenMode.of(options, attributes));
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return newFileChannel(path, options, attributes);
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    return FolderStream.of(folder, mountOf(folder).list(ours(folder)), filter);
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
    mountOf(folder).createFolder(ours(folder));
  }

  @Override
  public void delete(Path path) throws IOException {
    mountOf(path).delete(ours(path));
  }

  @Override
  public void copy(Path source, Path target, CopyOption... options) throws IOException {
    List<CopyOption> given = List.of(options);
    Copies.copy(source, target, given.contains(REPLACE_EXISTING), given.contains(COPY_ATTRIBUTES));
  }

  /** A file that replaces another becomes that one's next version. */
  @Override
  public void move(Path source, Path target, CopyOption... options) throws IOException {
    boolean atomic = List.of(options).contains(ATOMIC_MOVE);
    boolean replace = atomic || List.of(options).contains(REPLACE_EXISTING);
    Mount mount = mountOf(source);
    if (source.getFileSystem().equals(target.getFileSystem())
        && mount.move(ours(source), ours(target), replace)) {
      return;
    } else if (atomic) {
      throw new AtomicMoveNotSupportedException(
          source.toString(), target.toString(), "They are not in one space: copy and remove.");
    }
    mount.checkWritable(ours(source));
    Copies.move(source, target, replace);
  }

  @Override
  public boolean isSameFile(Path path, Path other) throws IOException {
    return path.equals(other)
        || (path.getFileSystem().equals(other.getFileSystem())
            && Objects.equals(attributesOf(path).fileKey(), attributesOf(other).fileKey()));
  }

  @Override
  public boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  @Override
  public FileStore getFileStore(Path path) throws IOException {
    return mountOf(path).store(ours(path));
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    DriveAttributes found = attributesOf(path);
    for (AccessMode mode : modes) {
      if ((mode == AccessMode.WRITE && !found.isWritable())
          || (mode == AccessMode.EXECUTE && !found.isDirectory() && !found.isExecutable())) {
        throw new AccessDeniedException(path.toString());
      }
    }
  }

  @Override
  public <V extends FileAttributeView> @Nullable V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return type.isAssignableFrom(AttributeView.class) ? type.cast(viewOf(path)) : null;
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    if (!type.isAssignableFrom(DriveAttributes.class)) {
      throw new UnsupportedOperationException("A drive has no " + type.getSimpleName() + ".");
    }
    return type.cast(attributesOf(path));
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options)
      throws IOException {
    return viewOf(path).named(attributes);
  }

  @Override
  public void setAttribute(Path path, String attribute, Object value, LinkOption... options)
      throws IOException {
    viewOf(path).set(attribute, value);
  }

  private static DriveAttributes attributesOf(Path path) throws IOException {
    return mountOf(path).attributes(ours(path));
  }

  private static AttributeView viewOf(Path path) {
    return new AttributeView(mountOf(path), ours(path));
  }

  private static Mount mountOf(Path path) {
    return ((Drive) ours(path).getFileSystem()).mount();
  }

  private static DrivePath ours(Path path) {
    if (path instanceof DrivePath ours) {
      return ours;
    }
    throw new ProviderMismatchException();
  }

  private String nameIn(URI uri) {
    if (!getScheme().equalsIgnoreCase(uri.getScheme()) || uri.getAuthority() == null) {
      throw new IllegalArgumentException("A drive's address begins with roleseal://PROFILE/.");
    }
    return uri.getAuthority();
  }
}
