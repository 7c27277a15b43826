package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Batches;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.api.wire.files.SmallFiles;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.limits.AnswerRoom;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.VersionEntity;
import org.roleseal.persistence.store.Store;
import org.roleseal.persistence.store.StoreUnreachableException;
import org.roleseal.persistence.store.Together;

/**
 * Answers with the headers and small payloads of many versions. What is long, or needs more than
 * reading, is left out, so that its own route serves it or says what is wrong.
 */
@ApplicationScoped
public class BatchReads {
  private static final int MAX_HEADER_LENGTH = 64 << 10;

  private record Reading(Attempt<ServedVersions.Served> served, boolean withPayload) {
    long length() {
      return SmallFiles.USUAL_HEADER_LENGTH
          + (withPayload ? served.orThrow().version().sealedLength() : 0);
    }
  }

  @Inject private ServedVersions served;
  @Inject private Store store;
  @Inject private StoreTasks tasks;
  @Inject private AnswerRoom room;
  @Inject private Trail trail;

  /** As much of a request as there is room to answer. */
  Fetch withRoom(Fetch request) {
    Attempt.checkCount(request.versions());
    return room.take(SmallFiles.ANSWER_BYTES) ? request : request.first(1);
  }

  /**
   * A null sight sees every file.
   *
   * @param attempt describes the fetching of a file, by its id, if that is refused
   */
  public Fetched fetch(
      FileFilter.@Nullable Sight sight, Fetch request, Function<String, Event> attempt) {
    List<Fetch.VersionId> wanted = withRoom(request).versions();
    List<Attempt<ServedVersions.Served>> found = served.among(sight, wanted);
    Set<String> waiting =
        tasks.waitingAmong(
            Attempt.passed(found).stream().map(one -> one.version().objectId()).toList());
    List<Reading> all =
        found.stream().map(one -> new Reading(one, request.payloads() && isSmall(one))).toList();
    List<Fetched.FetchedVersion> answer = new ArrayList<>();
    for (List<Reading> some :
        Batches.of(all, Together.AT_ONCE, Reading::length, SmallFiles.ANSWER_BYTES / 2)) {
      if (answer.stream().mapToLong(BatchReads::lengthOf).sum() < SmallFiles.ANSWER_BYTES) {
        StoreCall.run(() -> answer.addAll(Together.map(some, one -> read(one, waiting))));
      }
    }
    for (int i = 0; i < answer.size(); i++) {
      Refusal refusal = found.get(i).refusal();
      if (refusal != null) {
        trail.refuse(List.of(attempt.apply(wanted.get(i).fileId())), refusal);
      }
    }
    return new Fetched(answer);
  }

  /** A payload that is withheld is not refused here, as the open that follows is, on the record. */
  private static boolean isSmall(Attempt<ServedVersions.Served> found) {
    ServedVersions.Served one = found.value();
    return one != null
        && one.withheld() == null
        && one.version().sealedLength() <= SmallFiles.MAX_PAYLOAD_LENGTH;
  }

  private Fetched.FetchedVersion read(Reading one, Set<String> waiting) throws IOException {
    Refusal refusal = one.served().refusal();
    if (refusal != null) {
      return new Fetched.FetchedVersion(null, null, refusal.problem());
    }
    VersionEntity version = one.served().orThrow().version();
    String object = version.objectId();
    return new Fetched.FetchedVersion(
        waiting.contains(object) ? null : read(object, Piece.HEADER, MAX_HEADER_LENGTH),
        one.withPayload() ? read(object, Piece.PAYLOAD, version.sealedLength()) : null,
        null);
  }

  private @Nullable Bytes read(String objectId, Piece piece, long longest) throws IOException {
    try (Store.Content content = store.read(objectId, piece, null)) {
      return content.length() > longest
          ? null
          : Bytes.of(content.bytes().readNBytes((int) content.length()));
    } catch (StoreUnreachableException e) {
      throw e;
    } catch (IOException lostOrUnreadable) {
      return null;
    }
  }

  private static long lengthOf(Fetched.FetchedVersion one) {
    return (one.header() == null ? 0L : one.header().length())
        + (one.payload() == null ? 0 : one.payload().length());
  }
}
