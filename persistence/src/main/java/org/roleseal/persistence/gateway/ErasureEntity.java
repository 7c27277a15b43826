package org.roleseal.persistence.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;

/**
 * An erasure made here, or one that a partner has told of, with the steps that are still to take.
 */
@Entity
@Table(name = "erasure")
@SuppressWarnings("UnusedVariable") // Queries read the rest, as the content can be long.
public class ErasureEntity {
  @Id private String id;
  private String originId;
  private Instant made = Instant.EPOCH;
  private String byId = "";
  private String byName = "";
  private String reason = "";
  private int files;
  private int headers;
  private Bytes content = Bytes.EMPTY;
  private @Nullable Bytes warrant;
  private Bytes objects = Bytes.EMPTY;
  private boolean recorded;
  private boolean copied;
  private boolean storeEmptied;
  private boolean rewritten;
  private @Nullable Instant due;

  protected ErasureEntity() {}

  ErasureEntity(@Nullable OrganisationId origin, String erasureId) {
    id = key(origin, erasureId);
    originId = key(origin, "");
  }

  static String key(@Nullable OrganisationId origin, String erasureId) {
    return Objects.toString(origin, "") + erasureId;
  }

  /** All its last steps are to be taken, and again at the time that is due. */
  public void become(
      Erasure erasure, @Nullable Bytes itsWarrant, List<String> toDelete, Instant again) {
    made = erasure.time();
    byId = erasure.by().id();
    byName = erasure.by().name();
    reason = erasure.reason();
    files = erasure.fileIds().size();
    headers = erasure.ids(Erasure.ItemKind.HEADERS).size();
    content = Bytes.of(Json.write(erasure));
    warrant = itsWarrant;
    objects =
        Bytes.utf8(
            Stream.concat(objects().stream(), toDelete.stream()).collect(Collectors.joining(" ")));
    copied = origin() != null;
    storeEmptied = false;
    rewritten = false;
    due = again;
  }

  public String key() {
    return id;
  }

  /** Null for one made here. */
  public @Nullable OrganisationId origin() {
    return originId.isEmpty() ? null : OrganisationId.parse(originId);
  }

  public Erasure erasure() {
    return Json.read(content.toArray(), Erasure.class);
  }

  public @Nullable Bytes warrant() {
    return warrant;
  }

  public List<String> objects() {
    return objects.length() == 0
        ? List.of()
        : List.of(new String(objects.toArray(), UTF_8).split(" ", -1));
  }

  /** Whether the trail has its reason. */
  public boolean recorded() {
    return recorded;
  }
}
