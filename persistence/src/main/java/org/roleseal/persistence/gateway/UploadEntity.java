package org.roleseal.persistence.gateway;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.persistence.store.Store;

/** A payload on its way in. Its id becomes the object id of the version. */
@Entity
@Table(name = "upload")
@SuppressWarnings("UnusedVariable") // The time and the job are read by queries.
public class UploadEntity {
  /**
   * A part that has arrived whole, with the hashes of its leaves. One of no length is still on its
   * way, and its receipt tells the latest attempt to send it from earlier ones.
   */
  @Embeddable
  public static class Part {
    private int partLength;
    private Bytes leaves;
    private String receipt;

    protected Part() {}

    public Part(int length, Bytes leaves, String receipt) {
      this.receipt = receipt;
      this.partLength = length;
      this.leaves = leaves;
    }

    public int length() {
      return partLength;
    }

    public Bytes leaves() {
      return leaves;
    }

    /** What the store gave for it. */
    public String receipt() {
      return receipt;
    }
  }

  /** A member's id ends in its number, which is below this, and otherwise is that of its batch. */
  private static final String BATCH_ENDING = "ff";

  @Id private String id;
  private String ownerId;
  private String name;
  private String newFileId;
  private @Nullable String spaceId;
  private @Nullable String jobId;
  private Instant lastActive;
  private long reserved;
  private String handle = "";
  private int members;

  @ElementCollection
  @CollectionTable(name = "upload_part", joinColumns = @JoinColumn(name = "upload_id"))
  @MapKeyColumn(name = "part_number")
  private Map<Integer, Part> parts = new HashMap<>();

  protected UploadEntity() {}

  public UploadEntity(
      String ownerId, String name, @Nullable String spaceId, @Nullable String jobId, Instant now) {
    this.spaceId = spaceId;
    this.jobId = jobId;
    this.id = Ids.random();
    this.ownerId = ownerId;
    this.name = name;
    this.newFileId = Ids.random();
    this.lastActive = now;
  }

  /**
   * One that stands for the objects of a batch of small files. So they count against the quota
   * while they are written, and are swept away if the server dies before their versions are
   * committed.
   */
  public static UploadEntity ofBatch(
      String ownerId, @Nullable String spaceId, int members, Instant now) {
    var batch = new UploadEntity(ownerId, "", spaceId, null, now);
    batch.id = batchOf(batch.id);
    batch.members = members;
    return batch;
  }

  /** The id of the upload that stands for an object, if that is a member of a batch. */
  public static String batchOf(String objectId) {
    return stem(objectId) + BATCH_ENDING;
  }

  private static String stem(String id) {
    return id.substring(0, id.length() - BATCH_ENDING.length());
  }

  /** The objects that it may have written. Those of a batch share one folder of a store. */
  public List<String> objects() {
    return members == 0
        ? List.of(id)
        : IntStream.range(0, members)
            .mapToObj(number -> stem(id) + HexFormat.of().toHexDigits((byte) number))
            .toList();
  }

  public String id() {
    return id;
  }

  public String ownerId() {
    return ownerId;
  }

  public String name() {
    return name;
  }

  /** The space that it goes to, if any. Its name is then the id of its entry. */
  public @Nullable String spaceId() {
    return spaceId;
  }

  /** The id that the file gets if its owner has none of this name. */
  public String newFileId() {
    return newFileId;
  }

  public Store.Draft draft() {
    return new Store.Draft(id, handle);
  }

  public void storeAs(Store.Draft draft) {
    handle = draft.handle();
  }

  public SortedMap<Integer, Part> parts() {
    SortedMap<Integer, Part> whole = new TreeMap<>(parts);
    whole.values().removeIf(part -> part.length() == 0);
    return whole;
  }

  /** How many parts are here, counting from the first up to a gap. */
  public int unbrokenParts() {
    Map<Integer, Part> whole = parts();
    int count = 0;
    while (whole.containsKey(count)) {
      count++;
    }
    return count;
  }

  /** The part counts as missing until this attempt has brought it whole. */
  public void expect(int number, String attempt, Instant now) {
    lastActive = now;
    parts.put(number, new Part(0, Bytes.EMPTY, attempt));
  }

  /** False if a later attempt has begun, whose bytes may be the ones in the store. */
  public boolean receive(int number, String attempt, Part part, Instant now) {
    Part expected = parts.get(number);
    if (expected == null || !expected.receipt().equals(attempt)) {
      return false;
    }
    lastActive = now;
    parts.put(number, part);
    return true;
  }

  /** Takes its only part, which came with the request that began it. */
  public void fill(Part part) {
    parts.put(0, part);
  }

  /** The length that counts against its owner's quota, or its space's. */
  public long reserved() {
    return reserved;
  }

  public void reserve(long length) {
    reserved = Math.max(reserved, length);
  }
}
