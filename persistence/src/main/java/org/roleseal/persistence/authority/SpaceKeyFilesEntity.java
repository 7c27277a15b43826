package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.roleseal.crypto.Bytes;

/** A space's two keys as age files. They are apart from it, as every board reads all spaces. */
@Entity
@Table(name = "space_key_files")
public class SpaceKeyFilesEntity {
  @Id private String spaceId;
  private Bytes nameKeyFile;
  private Bytes editorKeyFile;

  protected SpaceKeyFilesEntity() {}

  public SpaceKeyFilesEntity(String spaceId, Bytes nameKeyFile, Bytes editorKeyFile) {
    this.spaceId = spaceId;
    this.nameKeyFile = nameKeyFile;
    this.editorKeyFile = editorKeyFile;
  }

  public String spaceId() {
    return spaceId;
  }

  public Bytes nameKeyFile() {
    return nameKeyFile;
  }

  public Bytes editorKeyFile() {
    return editorKeyFile;
  }
}
