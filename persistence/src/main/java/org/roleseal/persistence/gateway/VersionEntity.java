package org.roleseal.persistence.gateway;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.hierarchy.Policy;

/** One version of a stored file. Its header and payload are in the store under the object id. */
@Entity
@Table(name = "file_version")
public class VersionEntity {
  @Id private String objectId;
  private String fileId;
  private long version;
  private long sealedLength;
  private @Nullable String writerId;
  private Instant written;
  private @Nullable Instant expires;
  private boolean recalledByOwner;
  private boolean recalledByAdministrator;
  private boolean withdrawn;
  private boolean sharedAgain;
  private @Nullable Bytes contentMark;
  private @Nullable String markDevice;
  @Embedded private Grade grade = Grade.OF_RELEASE_1;

  @ElementCollection
  @CollectionTable(name = "version_role", joinColumns = @JoinColumn(name = "object_id"))
  private Set<FileEntity.SealedTo> policy = new HashSet<>();

  protected VersionEntity() {}

  VersionEntity(String objectId, String fileId, long version, long sealedLength, Instant written) {
    this.objectId = objectId;
    this.fileId = fileId;
    this.version = version;
    this.sealedLength = sealedLength;
    this.written = written;
  }

  /** Takes what its header says. */
  public void seal(Policy sealedTo, @Nullable Instant expires) {
    this.expires = expires;
    policy.clear();
    policy.addAll(FileEntity.SealedTo.all(sealedTo));
  }

  /** The same version in another object, under another file key. It has yet to be sealed. */
  VersionEntity movedTo(String otherObjectId) {
    var moved = new VersionEntity(otherObjectId, fileId, version, sealedLength, written);
    moved.recalledByOwner = recalledByOwner;
    moved.withdrawn = withdrawn;
    moved.sharedAgain = sharedAgain;
    moved.keepContentMark(contentMark, markDevice);
    return moved;
  }

  /** Its mark and its share were bound to the place that it leaves. */
  void passTo(String otherFileId) {
    fileId = otherFileId;
    sharedAgain = false;
    keepContentMark(null, null);
  }

  /** Who first wrote it, if it is in a space. */
  public @Nullable String writerId() {
    return writerId;
  }

  public void writtenBy(@Nullable String userId) {
    writerId = userId;
  }

  void recall(Recaller who) {
    recalledByOwner |= who == Recaller.OWNER;
    recalledByAdministrator |= who == Recaller.ADMINISTRATOR;
  }

  public void lift(Recaller whose) {
    recalledByOwner &= whose != Recaller.OWNER || withdrawn;
    recalledByAdministrator &= whose != Recaller.ADMINISTRATOR;
  }

  /**
   * Hides this version from its readers for good, even if the file is shared again. Its owner can
   * still open it.
   */
  public void withdraw() {
    recalledByOwner = true;
    withdrawn = true;
  }

  /** Whether it has expired or was recalled, so that it opens for its owner at most. */
  public boolean hasEnded(Instant now) {
    return recalled() || (expires != null && !now.isBefore(expires));
  }

  public String objectId() {
    return objectId;
  }

  public String fileId() {
    return fileId;
  }

  public long version() {
    return version;
  }

  public long sealedLength() {
    return sealedLength;
  }

  public Instant written() {
    return written;
  }

  public @Nullable Instant expires() {
    return expires;
  }

  public boolean recalled() {
    return recalledByOwner || recalledByAdministrator;
  }

  public boolean isRecalledBy(Recaller who) {
    return who == Recaller.OWNER ? recalledByOwner : recalledByAdministrator;
  }

  /** It means nothing to the gateway, which only keeps it for the writer's devices. */
  public @Nullable Bytes contentMark() {
    return contentMark;
  }

  /** The device that made the mark. An ingested file has none. */
  public @Nullable String markDevice() {
    return markDevice;
  }

  public void keepContentMark(@Nullable Bytes mark, @Nullable String deviceId) {
    contentMark = mark;
    markDevice = deviceId;
  }

  public boolean recalledByAdministrator() {
    return recalledByAdministrator;
  }

  public boolean sharedAgain() {
    return sharedAgain;
  }

  public void markShared() {
    sharedAgain = true;
  }

  public Grade grade() {
    return grade;
  }

  /** {@link VersionCounts} must be told too. */
  public void grade(Grade next) {
    grade = next;
  }

  public boolean withdrawn() {
    return withdrawn;
  }

  public Policy policy() {
    return FileEntity.SealedTo.policy(policy);
  }
}
