package org.roleseal.persistence.gateway;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Table;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FolderRemoval;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/**
 * A stored file, with the facts of its latest version. It is one name of one owner, or else one
 * entry of a space, which then stands as its owner.
 */
@Entity
@Table(name = "stored_file")
public class FileEntity {
  /** One role of the policy. */
  @Embeddable
  public record SealedTo(
      @Column(nullable = false) String organisationId, @Column(nullable = false) long roleId) {
    static List<SealedTo> all(Policy policy) {
      return policy.roles().entrySet().stream()
          .flatMap(
              named ->
                  named.getValue().stream()
                      .map(role -> new SealedTo(named.getKey().toString(), role.value())))
          .toList();
    }

    static Policy policy(Collection<SealedTo> roles) {
      return new Policy(
          roles.stream()
              .collect(
                  Collectors.groupingBy(
                      role -> OrganisationId.parse(role.organisationId()),
                      Collectors.mapping(role -> new RoleId(role.roleId()), Collectors.toSet()))));
    }
  }

  /** One role of the policy, with the file's name if it has one, for {@link NamesByRole}. */
  @Embeddable
  public record ListedFor(
      @Column(nullable = false) String organisationId,
      @Column(nullable = false) long roleId,
      @Column(nullable = false) Bytes name) {
    SealedTo role() {
      return new SealedTo(organisationId, roleId);
    }
  }

  @Id private String id;
  private String ownerId;
  private @Nullable String spaceId;
  private @Nullable String writerId;

  /** Null in a space, and while the file is in the bin, so that another file can take the name. */
  private @Nullable Bytes name;

  @SuppressWarnings("UnusedVariable") // Only queries read it.
  private String searchName = "";

  private @Nullable Bytes binnedName;
  private @Nullable Instant removed;
  private @Nullable Instant keptUntil;
  private @Nullable Long removalNumber;
  private @Nullable Integer removalDepth;
  private long version;
  private long plainSize;
  private Instant written;
  private @Nullable Instant expires;
  private boolean recalled;
  private boolean recalledByAdministrator;
  private boolean sharedAgain;

  private @Nullable Bytes handOvers;
  private @Nullable Bytes restoration;

  @ElementCollection
  @CollectionTable(name = "file_role", joinColumns = @JoinColumn(name = "file_id"))
  private Set<ListedFor> policy = new HashSet<>();

  protected FileEntity() {}

  public FileEntity(String id, String ownerId, String name) {
    this.id = id;
    this.ownerId = ownerId;
    this.name = Bytes.utf8(name);
    this.searchName = searchForm(name);
    this.written = Instant.EPOCH;
  }

  /** Its entry says where it is, and whether it is in the bin. */
  public static FileEntity inSpace(String spaceId, String entryId) {
    var file = new FileEntity(entryId, spaceId, "");
    file.name = null;
    file.spaceId = spaceId;
    return file;
  }

  /** Takes over the versions of a file that was in another place. They have yet to be sealed. */
  public void succeed(FileEntity former, List<VersionEntity> versions) {
    version = former.version;
    plainSize = former.plainSize;
    written = former.written;
    versions.forEach(one -> one.passTo(id));
  }

  /** Makes the next version the latest. */
  public VersionEntity advance(
      String objectId, long sealedLength, Policy sealedTo, @Nullable Instant expires, Instant now) {
    version++;
    plainSize = Payload.plaintextLength(sealedLength);
    written = now.truncatedTo(ChronoUnit.SECONDS);
    VersionEntity latest = new VersionEntity(objectId, id, version, sealedLength, written);
    latest.seal(sealedTo, expires);
    follow(latest);
    return latest;
  }

  /** Takes the facts of its latest version again, after they have changed. */
  public void follow(VersionEntity latest) {
    writerId = latest.writerId();
    expires = latest.expires();
    recalled = latest.recalled();
    recalledByAdministrator = latest.recalledByAdministrator();
    sharedAgain = latest.sharedAgain();
    listFor(SealedTo.all(latest.policy()));
  }

  private void listFor(List<SealedTo> roles) {
    Bytes listed = Objects.requireNonNullElse(name, Bytes.EMPTY);
    policy.clear();
    roles.forEach(role -> policy.add(new ListedFor(role.organisationId(), role.roleId(), listed)));
  }

  private void call(@Nullable Bytes newName) {
    name = newName;
    listFor(roles());
  }

  private List<SealedTo> roles() {
    return policy.stream().map(ListedFor::role).toList();
  }

  public void rename(String newName) {
    call(Bytes.utf8(newName));
    searchName = searchForm(newName);
  }

  /** The case of a final sigma depends on what follows it, which a part of a name does not show. */
  static String searchForm(String text) {
    return Names.key(text).replace('ς', 'σ');
  }

  public void moveToBin(Duration kept, Instant now) {
    binnedName = name;
    call(null);
    removed = now.truncatedTo(ChronoUnit.SECONDS);
    keptUntil = removed.plus(kept);
  }

  /** Notes that it went to the bin with the rest of a folder. */
  public void removedWith(FolderRemoval removal) {
    removalNumber = removal.number();
    removalDepth = removal.depth();
  }

  public @Nullable FolderRemoval removal() {
    return removalNumber == null || removalDepth == null
        ? null
        : new FolderRemoval(removalNumber, removalDepth);
  }

  public void restore(@Nullable Bytes statement) {
    restoration = statement;
    call(binnedName);
    binnedName = null;
    removed = null;
    keptUntil = null;
    removalNumber = null;
    removalDepth = null;
  }

  /** For one in the bin, which a hold keeps there. */
  public void keepUntil(Instant time) {
    keptUntil = time;
  }

  public boolean isBinned() {
    return keptUntil != null;
  }

  public boolean isRestorable(Instant now) {
    return keptUntil != null && now.isBefore(keptUntil);
  }

  public void handTo(String heirId, Bytes statement) {
    ownerId = heirId;
    handOvers =
        new Encoder()
            .list(
                Stream.concat(handOvers().stream(), Stream.of(statement)).toList(), Encoder::bytes)
            .finish();
  }

  /** The authority's signed statement for each change of owner, in order. */
  public List<Bytes> handOvers() {
    return handOvers == null
        ? List.of()
        : Decoder.whole(
            handOvers, "list of hand-overs", in -> in.list(Integer.MAX_VALUE, Decoder::bytes));
  }

  public String id() {
    return id;
  }

  public String ownerId() {
    return ownerId;
  }

  /** Null for someone's own file. */
  public @Nullable String spaceId() {
    return spaceId;
  }

  /** Who first wrote its latest version, if it is in a space. */
  public @Nullable String writerId() {
    return writerId;
  }

  /** A file in a space goes by its id. */
  public String name() {
    if (spaceId != null) {
      return id;
    }
    return new String(
        requireNonNull(name == null ? binnedName : name).toArray(), StandardCharsets.UTF_8);
  }

  public FileFilter.Position position() {
    return new FileFilter.Position(Bytes.utf8(name()), id, 0);
  }

  public long version() {
    return version;
  }

  public long size() {
    return plainSize;
  }

  public Instant written() {
    return written;
  }

  public @Nullable Instant expires() {
    return expires;
  }

  public Policy policy() {
    return SealedTo.policy(roles());
  }

  public boolean recalled() {
    return recalled;
  }

  public boolean recalledByAdministrator() {
    return recalledByAdministrator;
  }

  public boolean sharedAgain() {
    return sharedAgain;
  }

  /** The authority's signed statement for its last return from the bin. */
  public @Nullable Bytes restoration() {
    return restoration;
  }

  public @Nullable Instant removed() {
    return removed;
  }

  public @Nullable Instant keptUntil() {
    return keptUntil;
  }
}
