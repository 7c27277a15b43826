package org.roleseal.inprocess.quantum;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.Edge;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.signing.Statement;
import org.roleseal.crypto.stanza.RoleStanza;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A recording, taken apart. A value counts for what it looks like, whichever message, field or
 * column held it, so one that turns up in a new place is found as well.
 */
final class Evidence {
  private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]{40,}={0,2}");

  /** The version to which a content mark is bound. */
  record Place(String fileId, long version, String name) {
    String bound() {
      return fileId + "/" + version + "/" + name;
    }
  }

  final Set<Bytes> payloads;
  final Set<Bytes> wrapped = new HashSet<>();
  final Set<Edge> tokens = new HashSet<>();
  final Set<RoleId> roles = new HashSet<>();
  final Set<Long> generations = new HashSet<>();
  final Set<Bytes> keyHashes = new HashSet<>();
  final Map<Bytes, RoleStanza> stanzas = new HashMap<>();
  final Map<Bytes, Header> headers = new HashMap<>();
  final Map<Place, Bytes> marksByPlace = new HashMap<>();

  private final Map<String, String> names = new HashMap<>();
  private final List<JsonNode> commits = new ArrayList<>();
  private final Set<Bytes> values = new HashSet<>();

  Evidence(Set<Bytes> records, Set<Bytes> payloads) {
    this.payloads = payloads;
    records.forEach(this::examine);
    for (JsonNode commit : commits) {
      String id = commit.get("fileId").asString();
      marksByPlace.put(
          new Place(id, commit.get("version").asLong(), names.get(id)),
          Bytes.of(commit.get("mark").binaryValue()));
    }
  }

  /** Every value of this length that these bytes hold, at any depth. */
  static List<Bytes> valuesIn(Bytes record, int length) {
    return new Evidence(Set.of(record), Set.of())
        .values.stream().filter(value -> value.length() == length).toList();
  }

  /** Whether any value has these bytes in it, however many encodings lay around that value. */
  boolean holds(Bytes part) {
    String sought = new String(part.toArray(), ISO_8859_1);
    return values.stream().anyMatch(one -> new String(one.toArray(), ISO_8859_1).contains(sought));
  }

  private void examine(Bytes value) {
    if (!values.add(value)) {
      return;
    }
    if (value.length() == KemPublicKey.WRAPPED_LENGTH) {
      wrapped.add(value);
    }
    asJson(value);
    asHeader(value);
    asStanza(value);
    asBoard(value);
  }

  private void asJson(Bytes value) {
    try {
      examine(JsonMapper.shared().readTree(value.toArray()));
    } catch (JacksonException _) {
      // It is something else.
    }
  }

  private void examine(JsonNode json) {
    if (json.isString() && json.asString().length() % 4 == 0) {
      if (BASE64.matcher(json.asString()).matches()) {
        examine(Bytes.of(Base64.getDecoder().decode(json.asString())));
      }
    } else if (json.has("fileId") && json.has("name")) {
      names.put(json.get("fileId").asString(), json.get("name").asString());
    } else if (json.has("header") && json.hasNonNull("mark")) {
      commits.add(json);
    }
    json.values().forEach(this::examine);
  }

  private void asHeader(Bytes value) {
    try {
      Header header = Header.parse(value);
      headers.put(value, header);
      header.stanzas().forEach(stanza -> examine(stanza.body()));
    } catch (AgeException _) {
      // It is something else.
    }
  }

  private void asStanza(Bytes value) {
    try {
      RoleStanza stanza = RoleStanza.verify(value);
      stanzas.put(value, stanza);
      stanza
          .locks()
          .ifPresent(
              locks -> {
                wrapped.addAll(locks.shares().forRoles());
                wrapped.add(locks.shares().forRelease());
              });
    } catch (DamagedException _) {
      // It is something else.
    }
  }

  private void asBoard(Bytes value) {
    try {
      Board board = Board.verify(value, Statement.open(Label.BOARD, value).signer());
      generations.add(board.generation());
      keyHashes.add(board.heading().releaseKey());
      for (Board.Role role : board.roles()) {
        roles.add(role.id());
        keyHashes.add(role.kemKey());
        role.tokens().values().forEach(token -> tokens.add(new Edge(role.id(), token)));
      }
    } catch (DamagedException _) {
      // It is something else, or a view, which holds less than its board.
    }
  }
}
