package org.roleseal.client.lookup;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.FileChecks;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.Refusals;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.HandOver;
import org.roleseal.crypto.stanza.Restoration;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * Every check of what a gateway says about files, uploads and opens that needs no key. Passing one
 * shows that the answer is possible and fits the question, not that it is true.
 */
public final class GatewayChecks {
  /** The checks that the authority makes too, on ingest. */
  public static final FileChecks<RolesealException> FILES =
      new FileChecks<>(
          (fault, sentence) ->
              fault == Fault.DAMAGED
                  ? new RolesealException.Damaged(sentence)
                  : new RolesealException.Unexpected(sentence));

  private GatewayChecks() {}

  /** Refuses a listing that holds a file other than the one that was asked for. */
  static void checkAllMatch(String wanted, List<FileInfo> found, Predicate<FileInfo> matches)
      throws RolesealException {
    if (!found.stream().allMatch(matches)) {
      throw FILES.anotherFile(wanted);
    }
  }

  /** Refuses a listed name that is outside the prefix, or is not spelled as stored names are. */
  public static void checkUnder(String prefix, String name) throws RolesealException {
    if (!name.startsWith(prefix) || !Names.checkFileName(name).equals(name)) {
      throw new RolesealException.Damaged(
          "The gateway listed a name that was not asked for: tell an administrator.");
    }
  }

  /**
   * The versions of this file in a listing, which must all have its name and owner, and be in
   * order. A gateway that gave another name could have the key of another file shared.
   */
  static List<FileInfo> versionsOf(FileInfo file, List<FileInfo> listed) throws RolesealException {
    List<FileInfo> all =
        listed.stream()
            .filter(one -> one.id().equals(file.id()) && one.originId().equals(file.originId()))
            .toList();
    if (all.isEmpty()
        || !all.stream()
            .allMatch(
                one -> one.name().equals(file.name()) && one.ownerId().equals(file.ownerId()))) {
      throw new RolesealException.Conflict(
          Names.quote(file.name()) + " was renamed or handed on meanwhile: list it again.");
    }
    for (int i = 1; i < all.size(); i++) {
      if (all.get(i).version() <= all.get(i - 1).version()) {
        throw new RolesealException.Damaged(
            "The gateway lists the versions of %s out of order: tell an administrator."
                .formatted(Names.quote(file.name())));
      }
    }
    return all;
  }

  /** The results of an open, of which there must be one for each stanza. */
  public static List<OpenResponse.Result> results(OpenRequest request, OpenResponse answer)
      throws RolesealException {
    return oneEach(request.stanzas(), answer.results());
  }

  /** The answers to a batch, of which there must be one for each item. */
  public static <T> List<T> oneEach(List<?> asked, List<T> answers) throws RolesealException {
    if (answers.size() != asked.size()) {
      throw new RolesealException.Unexpected(
          "The gateway's answer does not fit the request: tell an administrator.");
    }
    return answers;
  }

  /** The file of one write of a batch, or its refusal. */
  public static FileInfo written(WriteResults.WriteResult result) throws RolesealException {
    if (result.refusal() != null) {
      throw Refusals.of(result.refusal());
    } else if (result.file() == null) {
      throw Failures.unreadableAnswer();
    }
    return result.file();
  }

  /**
   * The stanza that the partial key is for. The gateway may name another only where the writer
   * signed the content, or it could pass off a key and a content of its own.
   */
  public static RoleStanza wrappingStanza(RoleStanza sent, @Nullable Bytes formerStanza) {
    return formerStanza == null || sent.contents().binding() == null
        ? sent
        : RoleStanza.verify(formerStanza);
  }

  /** The stanza of a stored file's header, which its owner must have signed for a stored file. */
  public static RoleStanza ownersStanza(FileInfo file, Header header) throws RolesealException {
    RoleStanza stanza =
        RoleStanza.in(header).orElseThrow(() -> forged(file, "is not sealed to roles"));
    if (!stanza.capsule().origin().toString().equals(file.originId())
        || !HandOver.leadsTo(
            file.ownerId(), stanza, Objects.requireNonNullElse(file.handOvers(), List.of()))) {
      throw forged(file, "was not written by the file's owner");
    } else if (stanza.contents().binding() == null) {
      throw forged(file, "is that of a detached file");
    }
    return stanza;
  }

  /**
   * The time, as its authority signed it, at which the file was last restored from the bin or
   * handed over to its owner. Both give it a name without a new header.
   */
  static Instant arrivalTime(FileInfo file) {
    Stream<Instant> restored =
        Optional.ofNullable(file.restoration()).stream()
            .map(signed -> Restoration.verify(signed, OrganisationId.parse(file.originId())))
            .filter(restoration -> restoration.isOf(file.ownerId(), file.id()))
            .map(Restoration::time);
    Stream<Instant> handed =
        Objects.requireNonNullElse(file.handOvers(), List.<Bytes>of()).reversed().stream()
            .limit(1)
            .map(signed -> HandOver.verify(signed, OrganisationId.parse(file.originId())))
            .filter(handOver -> handOver.toId().equals(file.ownerId()))
            .map(HandOver::issuedAt);
    return Stream.concat(restored, handed)
        .reduce(Instant.EPOCH, BinaryOperator.maxBy(Instant::compareTo));
  }

  public static RolesealException forged(FileInfo file, String cause) {
    return new RolesealException.Damaged(
        "The file %s is forged, as its header %s: tell an administrator."
            .formatted(Names.quote(file.name()), cause));
  }
}
