package org.roleseal.ejb.authority.agreement;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.AgreementMessage;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.settings.Settings;

/** What making, changing and ending an agreement have in common. */
@ApplicationScoped
public class Agreements {
  @Inject private Settings settings;
  @Inject private Keyring keyring;
  @Inject private AgreementRecords records;
  @Inject private RoleRecords roles;
  @Inject private RoleNames roleNames;
  @Inject private LongKeyShareBean longKeyShare;
  @Inject private InstantSource clock;

  /** Refuses a partner that could be taken for this organisation or another partner. */
  void checkNew(Introduction partner) {
    ServerAddress.check(partner.gateway());
    if (partner.id().equals(keyring.secrets().id())) {
      throw Refusal.invalid("That is this organisation itself: give the partner's address.");
    }
    Optional<AgreementEntity> namesake = named(partner.name());
    if (Names.key(partner.name()).equals(Names.key(settings.organisation()))
        || namesake.filter(other -> !other.partner().equals(partner.id())).isPresent()) {
      throw Refusal.invalid(
          "Another organisation is already called "
              + Names.quote(partner.name())
              + " here: end that agreement, or have one of them renamed.");
    }
    if (records
        .with(partner.id())
        .filter(
            old -> old.state() == AgreementEntity.State.ACTIVE && !old.hasExpired(clock.instant()))
        .isPresent()) {
      throw Refusal.invalid(
          "There is already an agreement with "
              + Names.quote(partner.name())
              + ": end it before making another.");
    }
  }

  AgreementEntity find(String name) {
    return named(name)
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "There is no agreement with "
                        + Names.quote(name)
                        + Names.suggest(
                            name,
                            records.notEnded().stream().map(AgreementEntity::name).toList(),
                            "invite them first")));
  }

  /** The partner is told afterwards. */
  public void end(Change change, AgreementEntity agreement) {
    agreement.end();
    records.owe(agreement, message(change, agreement, AgreementMessage.Kind.ENDING, null));
    change.record(AuditKind.AGREEMENT_ENDED, agreement);
    change.publishBoard();
  }

  void expose(Change change, AgreementEntity agreement, RoleChoice choice) {
    agreement.expose(choice.all(), choose(change.record(AuditKind.EXPOSURE, agreement), choice));
  }

  void chooseSenders(Change change, AgreementEntity agreement, RoleChoice choice) {
    agreement.chooseSenders(
        choice.all(), choose(change.record(AuditKind.SENDERS, agreement), choice));
  }

  private List<RoleId> choose(Event record, RoleChoice choice) {
    if (choice.all() && !choice.roles().isEmpty()) {
      throw Refusal.invalid("Choose either all roles or the named ones, not both.");
    } else if (choice.roles().size() > Limits.ROLES) {
      throw Refusal.tooLarge("A choice names at most " + Limits.ROLES + " roles.");
    }
    List<RoleEntity> named = choice.roles().stream().map(roleNames::find).toList();
    named.forEach(role -> record.role(role.id(), role.name()));
    if (named.isEmpty()) {
      record.detail(choice.all() ? "every role" : "no role");
    }
    return named.stream().map(RoleEntity::id).toList();
  }

  /** Takes on this side's terms, and returns the message that tells the partner of them. */
  Bytes offer(Change change, AgreementEntity agreement, AgreementMessage.Kind kind, Terms terms) {
    RoleChoice receive = terms.exposed();
    if (receive == null && terms.senders() == null) {
      throw Refusal.invalid(
          "An agreement that neither sends nor receives files does nothing: allow one direction.");
    }
    change
        .record(
            kind == AgreementMessage.Kind.INVITATION
                ? AuditKind.AGREEMENT_OFFERED
                : AuditKind.AGREEMENT_ACCEPTED,
            agreement)
        .detail(describeEnd(terms.until()));
    agreement.endBy(terms.until());
    checkNotExpired(agreement, clock.instant());
    chooseSenders(change, agreement, Objects.requireNonNullElse(terms.senders(), RoleChoice.NONE));
    expose(change, agreement, Objects.requireNonNullElse(receive, RoleChoice.NONE));
    if (receive == null) {
      agreement.keepSigma(null);
    }
    return message(change, agreement, kind, receive == null ? null : longKeyShare.give(agreement));
  }

  /** An end at midnight was given as the last day. */
  private String describeEnd(@Nullable Instant end) {
    if (end == null) {
      return "without an end";
    }
    ZoneId zone = settings.timeZone();
    LocalDate last = LocalDate.ofInstant(end.minusNanos(1), zone);
    return last.equals(LocalDate.ofInstant(end, zone))
        ? "until " + end
        : "through " + last + " (" + zone + ")";
  }

  Bytes message(
      Change change,
      AgreementEntity agreement,
      AgreementMessage.Kind kind,
      @Nullable Bytes longTermSecret) {
    return new AgreementMessage(
            kind,
            change.organisation().introduction(),
            agreement.partner(),
            agreement.agreementId(),
            change.now(),
            agreement.until(),
            agreement.offersFiles(),
            longTermSecret)
        .sign(keyring.secrets().signingKey());
  }

  PartnerInfo info(AgreementEntity agreement) {

    return new PartnerInfo(
        agreement.partner().toString(),
        agreement.name(),
        Introduction.verify(agreement.introduction()).gateway(),
        fingerprint(agreement.partner()),
        agreement.hasExpired(clock.instant())
            ? PartnerInfo.AgreementState.ENDED
            : PartnerInfo.AgreementState.valueOf(agreement.state().name()),
        agreement.until(),
        agreement.sending(clock.instant()),
        new RoleChoice(agreement.anyoneSends(), names(agreement.senders())),
        agreement.receiving(clock.instant()),
        new RoleChoice(agreement.exposesAll(), names(agreement.exposed())));
  }

  static void checkNotExpired(AgreementEntity agreement, Instant now) {
    if (agreement.hasExpired(now)) {
      throw Refusal.invalid(
          "The agreement would end at "
              + agreement.until()
              + ", which is past: make a new invitation.");
    }
  }

  String fingerprint(OrganisationId partner) {
    return Introduction.fingerprint(keyring.secrets().id(), partner);
  }

  private Optional<AgreementEntity> named(String name) {
    return records.notEnded().stream()
        .filter(agreement -> Names.key(agreement.name()).equals(Names.key(name)))
        .findAny();
  }

  private List<String> names(Set<RoleId> ids) {
    return ids.stream().map(role -> roles.get(role).name()).sorted().toList();
  }
}
