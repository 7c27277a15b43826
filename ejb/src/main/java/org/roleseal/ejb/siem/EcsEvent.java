package org.roleseal.ejb.siem;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Named;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.audit.Checkpoint;
import org.roleseal.api.wire.audit.RecordNames;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.signing.Statement;

/**
 * A record or a checkpoint in the Elastic Common Schema. What that has no field for is under {@code
 * roleseal}. It has no record's salt, with which its hash would confirm a guessed name.
 */
final class EcsEvent {
  private static final String ECS_VERSION = "9.4.0";

  /** A file can be sealed to thousands, and receivers cut long messages off. */
  private static final int MOST_ROLES = 20;

  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final String dataset;
  private final long number;
  private final Instant time;
  private final boolean failed;

  private EcsEvent(String dataset, Side side, long number, Instant time, boolean failed) {
    this.dataset = dataset;
    this.number = number;
    this.time = time;
    this.failed = failed;
    put("@timestamp", time);
    put("ecs.version", ECS_VERSION);
    put("event.kind", "event");
    put("event.module", "roleseal");
    put("event.dataset", "roleseal." + dataset);
    put("event.provider", side.word());
    put("event.sequence", number);
    put("event.outcome", failed ? "failure" : "success");
  }

  static EcsEvent of(AuditRecord record, boolean names) {
    AuditEvent event = names ? record.event() : RecordNames.leftOut(record);
    boolean refused = event.is(AuditKind.REFUSAL);
    String action = refused ? Objects.requireNonNullElse(event.attempt(), "request") : event.kind();
    EcsEvent ecs = new EcsEvent("audit", record.side(), record.number(), record.time(), refused);
    ecs.put("message", (refused ? "refused " : "") + action + " by " + event.actor().name());
    ecs.put("event.id", record.hash().hex());
    ecs.put("event.action", action);
    ecs.put("event.reason", event.detail());
    ecs.categorise(action, record.side(), event);
    ecs.putNamed("user", event.actor());
    ecs.put("source.ip", record.address());
    ecs.put("device.id", event.device() == null ? null : event.device().id());
    ecs.putFile(event, names);
    ecs.put("roleseal.attempt", event.attempt());
    ecs.putNamed("roleseal.subject", event.subject());
    ecs.putNamed("roleseal.partner", event.partner());
    ecs.put("roleseal.capsule", event.capsule());
    ecs.put("roleseal.roles", event.roles().stream().limit(MOST_ROLES).toList());
    ecs.put("roleseal.role_count", event.roles().size());
    return ecs;
  }

  /** One that is damaged in the database goes as a failure, so that it holds up no later one. */
  static EcsEvent of(Side side, SignedCheckpoint stored, Instant now) {
    Optional<Checkpoint> read = read(side, stored);
    Instant time = read.map(Checkpoint::time).orElse(now);
    EcsEvent ecs = new EcsEvent("checkpoint", side, stored.number(), time, read.isEmpty());
    ecs.put("message", "checkpoint at the " + side.word() + "'s record " + stored.number());
    ecs.put("event.id", Label.CHECKPOINT.hash(stored.signed()).hex());
    ecs.put("event.action", "checkpoint");
    ecs.putCategory("configuration", "info");
    ecs.put("roleseal.checkpoint.number", stored.number());
    ecs.put("roleseal.checkpoint.signed", stored.signed());
    read.ifPresent(one -> ecs.put("roleseal.checkpoint.hash", one.tip().hash().hex()));
    return ecs;
  }

  EcsEvent from(String organisation) {
    put("organization.name", organisation);
    return this;
  }

  String dataset() {
    return dataset;
  }

  long number() {
    return number;
  }

  Instant time() {
    return time;
  }

  boolean failed() {
    return failed;
  }

  byte[] json() {
    return Json.write(fields);
  }

  private static Optional<Checkpoint> read(Side side, SignedCheckpoint stored) {
    try {
      Statement statement = Statement.open(Label.CHECKPOINT, stored.signed());
      return Optional.of(Checkpoint.verify(stored.signed(), statement.signer(), side));
    } catch (DamagedException _) {
      return Optional.empty();
    }
  }

  /** Each pair is among those that the schema expects. A kind is known by what it is about. */
  private void categorise(String action, Side side, AuditEvent event) {
    switch (action) {
      case "open", "translation", "space-opened" -> putCategory("file", "access");
      case "write", "folder-made" -> putCategory("file", "creation");
      case "remove", "purge", "prune", "erased" -> putCategory("file", "deletion");
      case "sign-out" -> putCategory("authentication", "end");
      case "request" -> putCategory("api", "denied");
      default -> {
        if (side == Side.GATEWAY && (event.file() != null || event.capsule() != null)) {
          putCategory("file", "change");
        } else if (event.subject() != null) {
          putCategory("iam", "user", "change");
          putNamed("user.target", event.subject());
        } else if (!event.roles().isEmpty()) {
          putCategory("iam", "group", "change");
        } else {
          putCategory("configuration", "change");
        }
      }
    }
  }

  private void putCategory(String category, String... types) {
    put("event.category", List.of(category));
    put("event.type", List.of(types));
  }

  private void putFile(AuditEvent event, boolean names) {
    Named file = event.file();
    if (file != null) {
      String name = names ? RecordNames.fileName(event) : "";
      put("file.path", name.equals(RecordNames.ERASED) ? null : name);
      put("roleseal.file_id", file.id());
      SpaceMention.parse(file.name()).ifPresent(in -> put("roleseal.space_id", in.spaceId()));
    }
  }

  private void putNamed(String path, @Nullable Named named) {
    if (named != null) {
      put(path + ".id", named.id());
      put(path + ".name", named.name());
    }
  }

  /** Makes an object for each step of the path. What is absent or empty is left out. */
  @SuppressWarnings("unchecked") // Only this method puts anything at the steps before the last.
  private void put(String path, @Nullable Object value) {
    if (value == null || value.equals("")) {
      return;
    }
    List<String> steps = List.of(path.split("\\."));
    Map<String, Object> object = fields;
    for (String step : steps.subList(0, steps.size() - 1)) {
      object = (Map<String, Object>) object.computeIfAbsent(step, _ -> new LinkedHashMap<>());
    }
    object.put(steps.getLast(), value);
  }
}
