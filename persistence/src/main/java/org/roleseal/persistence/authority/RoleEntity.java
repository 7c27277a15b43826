package org.roleseal.persistence.authority;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Table;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;

/** A role with its secret, its public keys and its direct seniors. It is never deleted. */
@Entity
@Table(name = "role")
public class RoleEntity {
  public static final int MAX_DESCRIPTION_LENGTH = 1000;

  @Id private long id;
  private String name;
  private String nameKey;
  private String description;
  private boolean retired;
  private Bytes sealedSecret;
  private Bytes pk;
  private Bytes ar;
  private @Nullable String spaceId;

  @ElementCollection
  @CollectionTable(name = "role_senior", joinColumns = @JoinColumn(name = "role_id"))
  @Column(name = "senior_id", nullable = false)
  private Set<Long> seniors = new HashSet<>();

  protected RoleEntity() {}

  public RoleEntity(RoleId id, String name, String description, Bytes sealedSecret, Bytes pk) {
    this.id = id.value();
    this.name = name;
    this.nameKey = Names.key(name);
    this.description = description;
    this.retired = false;
    this.sealedSecret = sealedSecret;
    this.pk = pk;
    this.ar = Bytes.EMPTY;
  }

  public RoleId id() {
    return new RoleId(id);
  }

  public String name() {
    return name;
  }

  public String nameKey() {
    return nameKey;
  }

  /** The space whose editors or readers this role is. Such a role is on no list of roles. */
  public @Nullable String spaceId() {
    return spaceId;
  }

  public boolean isOfSpace() {
    return spaceId != null;
  }

  /**
   * Makes this one of a space's two roles, or follows the space's new name. No name finds it, as
   * none has a slash.
   *
   * @param people "editors" or "readers"
   */
  public void belongTo(String space, String spaceName, String people) {
    spaceId = space;
    name = people + " of " + spaceName;
    nameKey = "/" + id();
    description = spaceName;
  }

  /** Only for a role {@linkplain #isOfSpace of a space}. */
  public String spaceName() {
    return description;
  }

  /** How records and previews call the right to manage it. */
  public String managedName() {
    return isOfSpace() ? "managers of " + spaceName() : name;
  }

  /** A copy without keys, on which edits can be tried. */
  public RoleEntity outline() {
    RoleEntity copy = new RoleEntity(id(), name, description, Bytes.EMPTY, Bytes.EMPTY);
    copy.nameKey = nameKey;
    copy.spaceId = spaceId;
    copy.retired = retired;
    copy.seniors.addAll(seniors);
    return copy;
  }

  /** Whether the name is a new one. */
  public boolean rename(String newName) {
    boolean changed = !name.equals(newName);
    name = newName;
    nameKey = Names.key(newName);
    return changed;
  }

  /** Whether the description is a new one. */
  public boolean describe(String text) {
    boolean changed = !description.equals(text);
    description = text;
    return changed;
  }

  /** Whether it was live until now. */
  public boolean retire() {
    boolean wasLive = !retired;
    retired = true;
    return wasLive;
  }

  public String description() {
    return description;
  }

  public boolean retired() {
    return retired;
  }

  public Bytes sealedSecret() {
    return sealedSecret;
  }

  public Bytes pk() {
    return pk;
  }

  public Bytes ar() {
    return ar;
  }

  public void publish(Bytes ar) {
    this.ar = ar;
  }

  public Set<RoleId> seniors() {
    return seniors.stream().map(RoleId::new).collect(Collectors.toSet());
  }

  /** Whether the edge is new. */
  public boolean link(RoleId senior) {
    return seniors.add(senior.value());
  }

  /** Whether there was such an edge. */
  public boolean unlink(RoleId senior) {
    return seniors.remove(senior.value());
  }
}
