package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;

/** A space with its two roles and its two keys. It is never deleted. */
@Entity
@Table(name = "space")
public class SpaceEntity {
  /** What the board says of a space's keys, and the keys as the sealing key keeps them. */
  public record Keys(
      Bytes nameKeyHash, Bytes editorPublicKey, Bytes sealedNameKey, Bytes sealedEditorKey) {}

  @Id private String id;
  private String name;

  @SuppressWarnings("UnusedVariable") // Queries read it.
  private String foldedName;

  private long editorsId;
  private long readersId;
  private boolean archived;
  private @Nullable Long quota;
  private Bytes nameKeyHash;
  private Bytes editorPublicKey;
  private Bytes sealedNameKey;
  private Bytes sealedEditorKey;
  private String keysBasis;
  private boolean keysDue;

  protected SpaceEntity() {}

  public SpaceEntity(String id, String name, RoleId editors, RoleId readers, Keys keys) {
    this.id = id;
    this.name = name;
    this.foldedName = Names.key(name);
    this.editorsId = editors.value();
    this.readersId = readers.value();
    this.nameKeyHash = keys.nameKeyHash();
    this.editorPublicKey = keys.editorPublicKey();
    this.sealedNameKey = keys.sealedNameKey();
    this.sealedEditorKey = keys.sealedEditorKey();
    this.keysBasis = "";
    this.keysDue = true;
  }

  public String id() {
    return id;
  }

  public String name() {
    return name;
  }

  public void rename(String newName) {
    name = newName;
    foldedName = Names.key(newName);
  }

  public RoleId editors() {
    return new RoleId(editorsId);
  }

  public RoleId readers() {
    return new RoleId(readersId);
  }

  public boolean archived() {
    return archived;
  }

  public void archive(boolean readOnly) {
    archived = readOnly;
  }

  /** In bytes; null if the server's setting holds. */
  public @Nullable Long quota() {
    return quota;
  }

  public void limitTo(@Nullable Long bytes) {
    quota = bytes;
  }

  public Keys keys() {
    return new Keys(nameKeyHash, editorPublicKey, sealedNameKey, sealedEditorKey);
  }

  /** A digest of the generation, recovery key and roles for which its key files were made. */
  public String keysBasis() {
    return keysBasis;
  }

  /** Key files that leave a partner's role out stay due. */
  public void noteKeysSealed(String basis, boolean complete) {
    keysBasis = basis;
    keysDue = !complete;
  }

  public void markKeysDue() {
    keysDue = true;
  }

  public boolean areKeysDue() {
    return keysDue;
  }
}
