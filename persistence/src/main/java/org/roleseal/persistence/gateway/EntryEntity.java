package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;

/** The latest revision of a file or folder in a space, with counters of what it holds. */
@Entity
@Table(name = "space_entry")
public class EntryEntity {
  /** What has been done to the entry itself. */
  public enum State {
    /** It is in the bin all the same, if a folder above it is. */
    PRESENT,
    REMOVED,
    /** A purged folder whose children have yet to be purged. */
    EMPTYING,
    PURGED
  }

  @Id private String id;
  private String spaceId;
  private String parentId;
  private boolean folder;

  @Enumerated(EnumType.STRING)
  private State state = State.PRESENT;

  private long revision;
  private long version;

  private @Nullable String tag;

  private Bytes signed = Bytes.EMPTY;
  private long changeNumber;
  private String changedBy = "";
  private Instant changed = Instant.EPOCH;
  private @Nullable Instant keptUntil;
  private long plainSize;
  private boolean recalled;
  private int children;
  private long heldBytes;
  private int height;

  protected EntryEntity() {}

  /** It has yet to {@link #become} its first revision. */
  public EntryEntity(Position first) {
    this.id = first.id();
    this.spaceId = first.spaceId();
    this.parentId = first.parentId();
    this.folder = first.folder();
  }

  public void become(Entry next, String userId, Instant now, Duration binTime) {
    Position position = next.position();
    parentId = position.parentId();
    revision = position.revision();
    version = position.version();
    signed = next.encode();
    changedBy = userId;
    changed = now.truncatedTo(ChronoUnit.SECONDS);
    state = position.removed() ? State.REMOVED : State.PRESENT;
    tag = position.removed() ? null : next.tag().hex();
    keptUntil = position.removed() ? changed.plus(binTime) : null;
  }

  /** Puts it at the end of the feed. */
  public void number(long change) {
    changeNumber = change;
  }

  /** Takes the facts of its file's latest version. */
  public void follow(FileEntity file) {
    plainSize = file.size();
    recalled = file.recalled();
  }

  public void purge() {
    state = folder ? State.EMPTYING : State.PURGED;
    tag = null;
    keptUntil = null;
  }

  /** Purges it, and keeps nothing that tells of what it was. */
  public void erase() {
    purge();
    markEmptied();
    plainSize = 0;
    heldBytes = 0;
    children = 0;
  }

  /** For one in the bin, which a hold keeps there. */
  public void keepUntil(Instant time) {
    keptUntil = time;
  }

  public void markEmptied() {
    state = State.PURGED;
  }

  public boolean isPresent() {
    return state == State.PRESENT;
  }

  public boolean isPurged() {
    return state == State.EMPTYING || state == State.PURGED;
  }

  public boolean isRestorable(Instant now) {
    return keptUntil != null && now.isBefore(keptUntil);
  }

  public String id() {
    return id;
  }

  public String spaceId() {
    return spaceId;
  }

  public String parentId() {
    return parentId;
  }

  /** In hexadecimal. It is null unless the entry is present. */
  public @Nullable String tag() {
    return tag;
  }

  public boolean isFolder() {
    return folder;
  }

  public long revision() {
    return revision;
  }

  public long version() {
    return version;
  }

  public Bytes signed() {
    return signed;
  }

  public long changeNumber() {
    return changeNumber;
  }

  /** The id of the user who made this revision. */
  public String changedBy() {
    return changedBy;
  }

  public Instant changed() {
    return changed;
  }

  public @Nullable Instant keptUntil() {
    return keptUntil;
  }

  public long size() {
    return plainSize;
  }

  public boolean recalled() {
    return recalled;
  }

  /** Without those that were removed. */
  public int children() {
    return children;
  }

  public void addChildren(int more) {
    children += more;
  }

  /** The sealed bytes of a file's versions, or those that a folder's children hold. */
  public long heldBytes() {
    return heldBytes;
  }

  public void addBytes(long more) {
    heldBytes += more;
  }

  /** No entry is more levels below it, in the bin or not. There may be fewer. */
  public int height() {
    return height;
  }

  public void height(int levels) {
    height = levels;
  }
}
