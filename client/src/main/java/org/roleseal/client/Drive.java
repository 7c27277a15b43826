package org.roleseal.client;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.roleseal.client.drive.AttributeView;
import org.roleseal.client.drive.DriveChannel;
import org.roleseal.client.drive.DrivePath;
import org.roleseal.client.drive.Mount;
import org.roleseal.client.session.Session;

/**
 * Roleseal's files as a file system. It is safe for many threads, and so are its channels.
 *
 * <p>A space is {@code /SPACE}. Read-only, {@code /@files} has the own files that the user may see,
 * and {@code /@partners/ORG/SPACE} a partner's space.
 *
 * <p>What a channel has closed or forced is in a sealed queue in the profile, from which it is
 * stored in the background. The next drive of the profile finishes a queue that this one leaves.
 */
public final class Drive extends FileSystem {
  /** How long a file's key and its decrypted pieces are kept, before the gateway is asked again. */
  public static final Duration KEY_LIFE = Duration.ofSeconds(30);

  private static final Duration NO_LIMIT = Duration.ofDays(365);

  private final RolesealFileSystemProvider provider;
  private final DrivePath.Home home;
  private final boolean readOnly;
  private final Mount mount;
  private final AtomicBoolean open = new AtomicBoolean(true);

  Drive(RolesealFileSystemProvider provider, String name, Session session, DriveOptions options)
      throws IOException {
    this.provider = provider;
    home = new DrivePath.Home(this, name);
    readOnly = options.readOnly();
    mount = new Mount(session, readOnly, KEY_LIFE, options.log());
  }

  public Path root() {
    return getPath("/");
  }

  public DriveAttributes attributes(Path path) throws IOException {
    return provider.readAttributes(path, DriveAttributes.class);
  }

  /**
   * Of the file that one of its channels has open. A channel goes on reading the version that it
   * opened, so the tag differs from its path's once a colleague has stored another.
   */
  public DriveAttributes attributes(FileChannel channel) throws IOException {
    if (channel instanceof DriveChannel ours) {
      return ours.attributes();
    }
    throw new IllegalArgumentException("That is no channel of a drive.");
  }

  /** The changes in the queue, each with the reason why it is still there. It asks no server. */
  public List<DriveNotice> unstored() {
    return mount().unstored();
  }

  /**
   * Sends the whole queue now, temporary files too. It returns once all is stored, or all that is
   * left has failed again, or the time is up. With no time it sends nothing.
   *
   * @return what is left
   */
  public List<DriveNotice> awaitStored(Duration limit) throws IOException {
    return mount().awaitStored(limit);
  }

  /**
   * Closes the drive after {@link #awaitStored}. Writes that an open channel has not forced are
   * dropped.
   *
   * @return what stays in the queue, for the profile's next drive
   */
  public List<DriveNotice> close(Duration limit) throws IOException {
    if (!open.getAndSet(false)) {
      return List.of();
    }
    try (mount) {
      return mount.awaitStored(limit);
    } finally {
      provider.forget(home.name());
    }
  }

  /** As {@link #close(Duration)} with no limit. It fails if something stays in the queue. */
  @Override
  public void close() throws IOException {
    List<DriveNotice> left = close(NO_LIMIT);
    if (!left.isEmpty()) {
      throw new DriveException(
          DriveException.Kind.NOT_STORED,
          left.getFirst().path(),
          "Changes stay in the profile's queue until its drive is opened again (%d in all). %s"
              .formatted(left.size(), left.getFirst().sentence()));
    }
  }

  @Override
  public RolesealFileSystemProvider provider() {
    return provider;
  }

  @Override
  public boolean isOpen() {
    return open.get();
  }

  @Override
  public boolean isReadOnly() {
    return readOnly;
  }

  @Override
  public String getSeparator() {
    return "/";
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of(root());
  }

  /** The store of the drive's top. Each space has one of its own, by {@code getFileStore}. */
  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of(mount().topStore());
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return AttributeView.NAMES;
  }

  @Override
  public Path getPath(String first, String... more) {
    return DrivePath.parse(home, first, more);
  }

  @Override
  public PathMatcher getPathMatcher(String syntaxAndPattern) {
    FileSystem local = FileSystems.getDefault();
    PathMatcher matcher = local.getPathMatcher(syntaxAndPattern);
    // The platform's matcher goes by a path's text, with the platform's separator.
    return local.getSeparator().equals("/")
        ? matcher
        : path -> matcher.matches(local.getPath(path.toString()));
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException("A drive's files have no owners to look up.");
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException("A drive cannot be watched.");
  }

  Mount mount() {
    if (!isOpen()) {
      throw new ClosedFileSystemException();
    }
    return mount;
  }
}
