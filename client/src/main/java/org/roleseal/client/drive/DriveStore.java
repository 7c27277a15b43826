package org.roleseal.client.drive;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileStoreAttributeView;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.Usage;
import org.roleseal.client.io.Step;

/** A space's quota or, where there is none, the room that the local disk has for the queue. */
final class DriveStore extends FileStore {
  private static final int BLOCK = 4096;

  private final String name;
  private final boolean readOnly;
  private final Step<Usage> usage;
  private final Path queues;

  DriveStore(String name, boolean readOnly, Step<Usage> usage, Path queues) {
    this.name = name;
    this.readOnly = readOnly;
    this.usage = usage;
    this.queues = queues;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String type() {
    return DrivePath.SCHEME;
  }

  @Override
  public boolean isReadOnly() {
    return readOnly;
  }

  @Override
  public long getTotalSpace() throws IOException {
    Usage used = usage.run();
    Long quota = used.quota();
    return quota != null ? quota : used.total() + queues.toFile().getUsableSpace();
  }

  @Override
  public long getUsableSpace() throws IOException {
    return Math.min(getUnallocatedSpace(), queues.toFile().getUsableSpace());
  }

  @Override
  public long getUnallocatedSpace() throws IOException {
    return Math.max(0, getTotalSpace() - usage.run().total());
  }

  @Override
  public long getBlockSize() {
    return BLOCK;
  }

  @Override
  public boolean supportsFileAttributeView(Class<? extends FileAttributeView> type) {
    return type.isAssignableFrom(AttributeView.class);
  }

  @Override
  public boolean supportsFileAttributeView(String view) {
    return AttributeView.NAMES.contains(view);
  }

  @Override
  public <V extends FileStoreAttributeView> @Nullable V getFileStoreAttributeView(Class<V> type) {
    return null;
  }

  @Override
  public Object getAttribute(String attribute) {
    throw new UnsupportedOperationException("A drive's store has no " + attribute + ".");
  }
}
