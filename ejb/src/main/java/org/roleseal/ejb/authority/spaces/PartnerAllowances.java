package org.roleseal.ejb.authority.spaces;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpacePartnerEntity;
import org.roleseal.persistence.authority.SpaceRecords;

/** Lets partners' roles read a space. No partner is asked while the organisation is locked. */
@ApplicationScoped
public class PartnerAllowances {
  @Inject private AgreementRecords agreements;
  @Inject private SpaceRecords records;
  @Inject private SpaceRights rights;
  @Inject private PartnerRoles partnerRoles;
  @Inject private PartnerKeySource source;
  @Inject private SpaceSealer sealer;
  @Inject private Resealing resealing;
  @Inject private Changes changes;
  @Inject private InstantSource clock;

  void allow(Caller caller, SpaceEntity space, String partnerName, String roleName) {
    AgreementEntity agreement = checkedFor(caller, partnerName);
    Board view = asking(agreement, () -> source.view(agreement.partner()));
    Board.Role role = find(agreement, view, roleName);
    Map<Boolean, List<SpacePartnerEntity>> present =
        records.partnerRoles(space.id()).stream()
            .collect(Collectors.partitioningBy(one -> one.partner().equals(agreement.partner())));
    Set<RoleId> theirs = new HashSet<>(Set.of(role.id()));
    present.getOrDefault(true, List.of()).forEach(one -> theirs.add(one.role()));
    PartnerKeys keys =
        asking(agreement, () -> source.keys(view, theirs))
            .and(source.gather(present.getOrDefault(false, List.of())));
    changes.run(
        change -> add(change, caller, rights.managed(caller, space.id()), agreement, role, keys));
  }

  /** The partner is asked only if no role is known by this name, as it may have been renamed. */
  boolean deny(Caller caller, SpaceEntity space, String partnerName, String roleName) {
    String wanted = Names.key(partnerName + "/" + roleName);
    Predicate<SpacePartnerEntity> named = one -> Names.key(partnerRoles.nameOf(one)).equals(wanted);
    Predicate<SpacePartnerEntity> which =
        records.partnerRoles(space.id()).stream().anyMatch(named)
            ? named
            : renamed(partnerName, roleName);
    boolean dropped =
        changes.call(
            change -> partnerRoles.drop(change, rights.managed(caller, space.id()).id(), which));
    if (dropped) {
      resealing.tryToSeal(List.of(records.get(space.id())));
    }
    return dropped;
  }

  private Predicate<SpacePartnerEntity> renamed(String partnerName, String roleName) {
    AgreementEntity agreement = sendingTo(partnerName).orElse(null);
    if (agreement == null) {
      return _ -> false;
    }
    Optional<RoleId> role =
        asking(agreement, () -> source.view(agreement.partner()))
            .roleNamed(roleName)
            .map(Board.Role::id);
    return one -> one.restsOn(agreement) && role.filter(one.role()::equals).isPresent();
  }

  private void add(
      Change change,
      Caller caller,
      SpaceEntity space,
      AgreementEntity seen,
      Board.Role role,
      PartnerKeys keys) {
    AgreementEntity agreement = checkedFor(caller, seen.name());
    if (!agreement.agreementId().equals(seen.agreementId())) {
      throw Refusal.conflict(
          "The agreement with " + Names.quote(seen.name()) + " was replaced meanwhile: try again.");
    }
    String name = requireNonNull(role.name());
    partnerRoles.add(change, space, agreement, role.id(), name);
    checkLimits(space, agreement, keys);
    Policy policy = sealer.seal(change, space, sealer.boards(keys), keys);
    if (!policy.rolesIn(agreement.partner()).contains(role.id())) {
      throw Refusal.damaged(
          "Nothing can be sealed to %s, as a partner's keys are damaged: tell an administrator."
              .formatted(Names.quote(agreement.name() + "/" + name)));
    }
  }

  private void checkLimits(SpaceEntity space, AgreementEntity agreement, PartnerKeys keys) {
    List<SpacePartnerEntity> all = records.partnerRoles(space.id());
    if (all.stream().map(SpacePartnerEntity::partner).distinct().count() >= Limits.ORGANISATIONS) {
      throw Refusal.invalid(
          "A space can be shared with at most %d partners: take one off first."
              .formatted(Limits.ORGANISATIONS - 1));
    }
    List<RoleId> theirs =
        all.stream().filter(one -> one.restsOn(agreement)).map(SpacePartnerEntity::role).toList();
    int audience = keys.views().getFirst().hierarchy().audience(theirs).size();
    if (Math.max(theirs.size(), audience) > Limits.AUDIENCE) {
      throw Refusal.invalid(
          "The space %s can let in at most %d roles of %s, seniors included: take some off first."
              .formatted(
                  Names.quote(space.name()), Limits.AUDIENCE, Names.quote(agreement.name())));
    }
  }

  /** The agreement by which this caller may send files to that partner. */
  private AgreementEntity checkedFor(Caller caller, String partnerName) {
    AgreementEntity agreement = sendingTo(partnerName).orElseThrow(() -> noAgreement(partnerName));
    if (!agreement.anyoneSends() && !rights.reaches(caller, agreement.senders())) {
      throw Refusal.notAllowed(
          "You hold no role that may seal files to "
              + agreement.name()
              + ": ask an administrator.");
    }
    return agreement;
  }

  private Optional<AgreementEntity> sendingTo(String name) {
    return sending().filter(one -> Names.key(one.name()).equals(Names.key(name))).findAny();
  }

  private Stream<AgreementEntity> sending() {
    return agreements.notEnded().stream().filter(one -> one.sending(clock.instant()));
  }

  private Refusal noAgreement(String name) {
    return Refusal.invalid(
        "No agreement lets files be sealed to "
            + Names.quote(name)
            + Names.suggest(
                name,
                sending().map(AgreementEntity::name).toList(),
                "an administrator must make one first"));
  }

  private static Board.Role find(AgreementEntity agreement, Board view, String name) {
    if (view.format() == 1) {
      throw Refusal.invalid(
          agreement.name()
              + " runs release 1 of Roleseal, which has no spaces: its roles can be let in once its"
              + " server is upgraded to release 2.");
    }
    String prefix = agreement.name() + "/";
    List<String> known =
        view.roles().stream()
            .filter(role -> role.name() != null && !role.retired())
            .map(role -> prefix + role.name())
            .toList();
    Board.Role role =
        view.roleNamed(name)
            .orElseThrow(
                () ->
                    Refusal.invalid(
                        "There is no role "
                            + Names.quote(prefix + name)
                            + Names.suggest(prefix + name, known, "the partner exposes none")));
    if (role.retired()) {
      throw Refusal.invalid(
          "The role " + Names.quote(prefix + name) + " is retired: choose another.");
    }
    return role;
  }

  private static <T> T asking(AgreementEntity partner, Supplier<T> question) {
    try {
      return question.get();
    } catch (Refusal e) {
      throw new Refusal(
          e.fault(),
          "Nothing was changed, as the roles of %s cannot be had just now. %s"
              .formatted(Names.quote(partner.name()), e.problem().detail()));
    }
  }
}
