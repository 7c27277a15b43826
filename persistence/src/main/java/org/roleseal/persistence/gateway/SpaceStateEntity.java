package org.roleseal.persistence.gateway;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;

/** What the authority has said of a space, beside the board. */
@Entity
@Table(name = "space_state")
@SuppressWarnings("UnusedVariable") // Queries read the fields, as the keys can be long.
public class SpaceStateEntity {
  @Id private String id;
  private Bytes nameKey = Bytes.EMPTY;
  private Bytes editorKey = Bytes.EMPTY;
  private @Nullable Long quota;
  private String feed;

  @ElementCollection
  @CollectionTable(name = "space_manager", joinColumns = @JoinColumn(name = "space_id"))
  @Column(name = "user_id", nullable = false)
  private Set<String> managers = new HashSet<>();

  protected SpaceStateEntity() {}

  SpaceStateEntity(String id) {
    this.id = id;
    this.feed = Ids.random();
  }

  public void become(Bytes nameKey, Bytes editorKey, List<String> managers, @Nullable Long quota) {
    this.nameKey = nameKey;
    this.editorKey = editorKey;
    this.quota = quota;
    this.managers.retainAll(Set.copyOf(managers));
    this.managers.addAll(managers);
  }
}
