package org.roleseal.ejb.gateway.files;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.stanza.Authorship;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.HandOver;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.UpgradeNeeded;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.ejb.gateway.federation.Senders;
import org.roleseal.ejb.gateway.spaces.SpaceAccess;
import org.roleseal.persistence.gateway.CapsuleNames;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.RecallRecords;

/** What the header of a stored file must pass, whether it is the first or replaces another. */
@ApplicationScoped
public class HeaderChecks {
  @Inject private Pairing pairing;
  @Inject private Readers readers;
  @Inject private PartnerViews views;
  @Inject private Senders senders;
  @Inject private RecallRecords recalls;
  @Inject private GatewayChain stored;
  @Inject private CapsuleNames capsules;
  @Inject private EntryRecords entries;
  @Inject private InstantSource clock;

  /** The stanza of a header that this owner may store today, among their own files. */
  RoleStanza checked(Epoch epoch, String ownerId, Bytes header, Passed passed) {
    RoleStanza stanza = anywhere(epoch, ownerId, header, passed);
    if (stanza.spaceId().isPresent()
        || epoch.ownPart(stanza).roles().stream()
            .anyMatch(x -> epoch.board().spaceOf(x).isPresent())) {
      throw Refusal.invalid(
          "This header was made for a space: store the file there, or seal it to ordinary roles.");
    }
    stanza.capsule().parts().stream()
        .flatMap(part -> epoch.partner(part.organisation()).stream())
        .forEach(
            partner ->
                passed.once("sender", partner.id(), () -> senders.check(epoch, partner, ownerId)));
    return stanza;
  }

  /**
   * The stanza of a header that this editor may store today, as that version in the space. They
   * need be no sender, since the manager who let a partner in was one.
   */
  RoleStanza checkedInSpace(
      SpaceAccess access,
      String userId,
      String entryId,
      long version,
      Bytes header,
      Passed passed) {
    RoleStanza stanza = anywhere(access.epoch(), userId, header, passed);
    stanza.checkPlace(new Slot(access.id(), entryId, version), access.space().editorKey());
    if (stanza.contents().expires() != null) {
      throw Refusal.invalid("A file in a space has no expiry: seal it without one.");
    }
    checkPolicyOf(access, stanza);
    return stanza;
  }

  /** A header may leave out partners' roles, but never name more than the space does today. */
  static void checkPolicyOf(SpaceAccess access, RoleStanza stanza) {
    Policy today = access.policy();
    if (!names(today, stanza.capsule().policy())) {
      throw Refusal.conflict(
          "This header names a role that the space does not have today: make it again under the"
              + " current board.");
    }
  }

  /** Whether the first policy names every role of the second. */
  static boolean names(Policy wider, Policy narrower) {
    return narrower.roles().entrySet().stream()
        .allMatch(named -> wider.rolesIn(named.getKey()).containsAll(named.getValue()));
  }

  /** The id of a checked version's first writer, by their own signed word; null outside a space. */
  static @Nullable String firstWriter(RoleStanza stanza) {
    return authorship(stanza)
        .map(
            word ->
                DeviceCertificate.verify(word.certificate(), stanza.capsule().origin()).userId())
        .orElse(null);
  }

  static Optional<Authorship> authorship(RoleStanza stanza) {
    Binding binding = stanza.contents().binding();
    return binding != null && binding.place() instanceof Place.InSpace place
        ? Optional.of(place.authorship())
        : Optional.empty();
  }

  private RoleStanza anywhere(Epoch epoch, String userId, Bytes header, Passed passed) {
    RoleStanza stanza = written(epoch, userId, header, passed);
    checkPolicy(epoch, stanza);
    // Refuses a file that this gateway could not open.
    epoch.releaseKey(stanza);
    checkRecovery(epoch, header);
    checkDate(stanza);
    return stanza;
  }

  static RoleStanza stanzaOf(Bytes header) {
    return RoleStanza.in(parse(header))
        .orElseThrow(() -> Refusal.invalid("A stored file must be sealed to roles."));
  }

  /** The stanza of a header that this owner has made, in the format of today. */
  RoleStanza written(Epoch epoch, String ownerId, Bytes header, Passed passed) {
    RoleStanza stanza = stanzaOf(header);
    if (stanza.format() < RoleStanza.FORMAT) {
      throw UpgradeNeeded.ofClient();
    }
    passed.once(
        "writer", stanza.contents().certificate(), () -> checkWriter(epoch, ownerId, stanza));
    return stanza;
  }

  private void checkWriter(Epoch epoch, String ownerId, RoleStanza stanza) {
    readers.active(ownerId);
    DeviceCertificate writer = stanza.writer();
    if (!writer.origin().equals(epoch.organisation()) || !writer.userId().equals(ownerId)) {
      throw Refusal.notAllowed("This header was not written by you: seal the file yourself.");
    } else if (writer.deviceId() != null) {
      readers.checkDevice(ownerId, writer.deviceId());
    }
  }

  /** A board may have passed since the header was made, but not so that an outsider could read. */
  private void checkPolicy(Epoch epoch, RoleStanza stanza) {
    Capsule.Part own = epoch.prove(pairing, stanza).part();
    Board today = epoch.board();
    boolean partnersAgree =
        stanza.capsule().parts().stream()
            .allMatch(
                part ->
                    part.equals(own)
                        || epoch.partner(part.organisation()).filter(Partner::sending).isPresent());
    if (!partnersAgree
        || own.generation() != today.generation()
        || !today.hierarchy().audience(own.roles()).containsAll(own.components().audience())) {
      throw Refusal.conflict(
          "The roles or agreements changed while this file was being sealed: make its header"
              + " again.");
    }
  }

  /** What a header needs beside {@link #checked} if it is to reach readers that it did not have. */
  void checkReachesReaders(Epoch epoch, RoleStanza stanza, Passed passed) {
    passed.once("retired", stanza.capsule().policy(), () -> checkNoneRetired(epoch, stanza));
    checkExpiryAhead(stanza);
  }

  void checkNoneRetired(Epoch epoch, RoleStanza stanza) {
    List<String> retired = views.boards(epoch).retired(stanza.capsule().policy());
    if (!retired.isEmpty()) {
      throw Refusal.invalid(
          "The role " + Names.quote(retired.getFirst()) + " is retired: seal to another.");
    }
  }

  /**
   * A check that each of these stanzas passes once at most. A capsule belongs to one version, or
   * its recall would reach too far. Needs the owner's lock.
   */
  Consumer<RoleStanza> unusedAmong(List<RoleStanza> stanzas) {
    List<Bytes> ids = stanzas.stream().map(RoleStanza::capsuleId).toList();
    Set<Bytes> used = new HashSet<>(stored.linkedAmong(ids));
    used.addAll(recalls.recalledAmong(ids));
    return stanza -> {
      if (!used.add(stanza.capsuleId())) {
        throw Refusal.invalid("This header is stored already, or was recalled: make a new one.");
      }
    };
  }

  /**
   * The same for the ids of new own files. Devices pick the ids of entries, and two files with one
   * id would share their recalls.
   */
  Consumer<String> idsUnusedAmong(List<String> fileIds) {
    Set<String> used = new HashSet<>();
    if (!fileIds.isEmpty()) {
      used.addAll(capsules.ownAmong(fileIds));
      used.addAll(entries.takenAmong(fileIds));
    }
    return fileId -> {
      if (!used.add(fileId)) {
        throw Refusal.invalid("Another file has or had this id: begin again, for a new one.");
      }
    };
  }

  /** Otherwise a writer whose clock is slow would store what no reader can open. */
  private void checkExpiryAhead(RoleStanza stanza) {
    Instant expires = stanza.contents().expires();
    Instant now = clock.instant();
    if (expires != null && !now.isBefore(expires)) {
      throw Refusal.invalid(
          ("The expiry %s has passed already by the server's clock, which says %s: check this"
                  + " machine's clock.")
              .formatted(expires, now.truncatedTo(ChronoUnit.SECONDS)));
    }
  }

  /** Readers hold a header's date against hand-overs, and against the headers they have seen. */
  private void checkDate(RoleStanza stanza) {
    if (stanza.contents().written().isAfter(clock.instant().plus(HandOver.CLOCK_LEAD))) {
      throw Refusal.invalid("This header is dated in the future: check this machine's clock.");
    }
  }

  /** A conflict, as the key may have been named after the writer fetched the board. */
  private static void checkRecovery(Epoch epoch, Bytes header) {
    String recovery = epoch.board().heading().recovery();
    if (recovery != null && !Recipient.parse(recovery).hasKindIn(parse(header))) {
      throw Refusal.conflict(
          "This file is not sealed to the organisation's recovery key: make its header again under"
              + " the current board.");
    }
  }

  static Header parse(Bytes header) {
    try {
      return Header.parse(header);
    } catch (AgeException e) {
      throw Refusal.damaged(requireNonNull(e.getMessage()));
    }
  }
}
