package org.roleseal.inprocess.simulation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What callers have been promised, less what {@code docs/deploying/backup.md} says a restore loses.
 * It knows nothing of outboxes or sequences.
 */
final class Model {
  static final List<String> READERS = List.of("ann", "bob", World.PARTNER);

  /** Stands for the members' role, which the space lets in. */
  static final String ALLOWANCE = "the role in the space";

  /** A member's grant, the allowance or, for the partner, the agreement. */
  enum Right {
    HELD,
    REVOKED,
    /** The last change was not acknowledged, or a restore may have lost it. */
    UNKNOWN
  }

  private record Catalogue(List<StoredFile> files, Set<StoredFile> recalled) {
    Catalogue copy() {
      return new Catalogue(new ArrayList<>(files), new HashSet<>(recalled));
    }
  }

  private final Map<String, Right> rights = new HashMap<>();

  /** Those who have held their right ever since the authority's backup. */
  private final Set<String> heldSinceBackup = new HashSet<>();

  private Catalogue catalogue;
  private Catalogue catalogueInBackup;

  /** Each of these lasts until the zones are in step again. */
  private boolean authorityRestored;

  private boolean gatewayRestored;
  private boolean gatewayOnOldState;

  Model(List<StoredFile> first) {
    READERS.forEach(reader -> rights.put(reader, Right.HELD));
    rights.put(ALLOWANCE, Right.HELD);
    authorityBackedUp();
    catalogue = new Catalogue(first, Set.of()).copy();
    catalogueInBackup = catalogue.copy();
  }

  Right right(String reader) {
    return rights.get(reader);
  }

  List<StoredFile> files() {
    return List.copyOf(catalogue.files());
  }

  boolean isRecalled(StoredFile file) {
    return catalogue.recalled().contains(file);
  }

  boolean isInStep() {
    return !authorityRestored && !gatewayRestored;
  }

  /** Until it has them back, the gateway alone knows of the latest revocations. */
  boolean authorityLacksRevocations() {
    return authorityRestored;
  }

  /** What may come of an open. */
  Set<Outcome> allowed(String reader, StoredFile file) {
    Right right = rightTo(reader, file);
    Set<Outcome> allowed = EnumSet.noneOf(Outcome.class);
    boolean barred = isRecalled(file) || (reader.equals(World.PARTNER) && !file.forPartner());
    if (!barred && (right != Right.REVOKED || gatewayOnOldState)) {
      allowed.add(Outcome.DONE);
    }
    if (barred || right != Right.HELD || gatewayOnOldState) {
      allowed.add(Outcome.REFUSED);
    }
    // To a partner that has not been told of the ending, the origin's files are out of reach.
    if (!isInStep() || (reader.equals(World.PARTNER) && right != Right.HELD)) {
      allowed.add(Outcome.UNREACHABLE);
    }
    // A device finds a space on the board.
    if (file.isInSpace() && gatewayOnOldState) {
      allowed.add(Outcome.OLD_BOARD);
    }
    return allowed;
  }

  /** In the space a member needs both their grant and the allowance. */
  private Right rightTo(String reader, StoredFile file) {
    Right own = right(reader);
    if (!file.isInSpace() || reader.equals(World.PARTNER) || own == Right.REVOKED) {
      return own;
    }
    return right(ALLOWANCE) == Right.HELD ? own : right(ALLOWANCE);
  }

  /** What may come of a write or a recall. */
  Set<Outcome> allowedToWriter() {
    Set<Outcome> allowed = EnumSet.of(Outcome.DONE);
    if (!isInStep()) {
      allowed.add(Outcome.UNREACHABLE);
    }
    if (gatewayOnOldState) {
      allowed.add(Outcome.OLD_BOARD);
    }
    return allowed;
  }

  void granted(String reader, Outcome outcome) {
    if (right(reader) != Right.HELD) {
      // The revocations that a restored authority gets back may take this grant with them.
      boolean certain = outcome == Outcome.DONE && !authorityRestored;
      rights.put(reader, certain ? Right.HELD : Right.UNKNOWN);
    }
  }

  void revoked(String reader, Outcome outcome) {
    heldSinceBackup.remove(reader);
    // Whoever tries again is told that there is no such grant, which confirms the revocation.
    if (outcome == Outcome.DONE || (outcome == Outcome.REFUSED && isInStep())) {
      rights.put(reader, Right.REVOKED);
    } else if (right(reader) == Right.HELD) {
      rights.put(reader, Right.UNKNOWN);
    }
  }

  /** The authority has shown how a right stands, with the zones in step. */
  void seen(String reader, Right right) {
    rights.put(reader, right);
  }

  void written(StoredFile file) {
    catalogue.files().add(file);
  }

  void recalled(StoredFile file) {
    catalogue.recalled().add(file);
  }

  void cameIntoStep() {
    authorityRestored = false;
    gatewayRestored = false;
    gatewayOnOldState = false;
  }

  void authorityBackedUp() {
    heldSinceBackup.clear();
    rights.keySet().stream()
        .filter(reader -> right(reader) == Right.HELD)
        .forEach(heldSinceBackup::add);
  }

  /** Later grants are lost, and revocations hold. */
  void authorityPutBack() {
    authorityRestored = true;
    rights.replaceAll(
        (reader, right) ->
            right == Right.HELD && !heldSinceBackup.contains(reader) ? Right.UNKNOWN : right);
  }

  void gatewayBackedUp() {
    catalogueInBackup = catalogue.copy();
  }

  /** Later files and recalls are lost. Unless it is closed, it goes by its old state for now. */
  void gatewayPutBack(boolean closed) {
    gatewayRestored = true;
    gatewayOnOldState = !closed;
    catalogue = catalogueInBackup.copy();
  }
}
