package org.roleseal.ejb.authority.history;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.people.Explanation.VersionsAnswer;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.history.HistoryQuestion;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.access.UserName;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.settings.Settings;

/**
 * Explains who could read a file or a space at one moment of the past. It refuses where that is not
 * known.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class PastExplainBean {
  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private Inquiries inquiries;
  @Inject private Users users;
  @Inject private AgreementRecords agreements;

  /** Anyone may ask about themselves. */
  public Explanation explain(String user, HistoryQuestion question) {
    Caller caller = callers.current();
    UserName asked = UserName.parse(user, settings.organisation());
    Inquiry inquiry = atOneMoment(caller, question);
    if (!caller.administrator()
        && !caller.auditor()
        && Names.key(asked.toString()).equals(Names.key(caller.name()))) {
      return explain(inquiry, caller.named());
    }
    checkMayList(caller, inquiry);
    Optional<AgreementEntity> partner =
        agreements.all().stream()
            .filter(
                one ->
                    Names.key(one.name())
                        .equals(Names.key(requireNonNullElse(asked.organisation(), ""))))
            .findAny();
    if (partner.isPresent()) {
      return atPartner(inquiry, partner.get(), asked);
    }
    DirectoryUser found = users.toRevoke(asked.toString());
    return explain(inquiry, new Named(found.id(), found.username()));
  }

  /**
   * Everyone here who could read any version, with those versions. A page may be empty and not the
   * last.
   */
  public Page<Explanation> readers(HistoryQuestion question, @Nullable String after) {
    Caller caller = callers.current();
    Inquiry inquiry = atOneMoment(caller, question);
    checkMayList(caller, inquiry);
    Page<Named> holders = inquiries.holders(inquiry, after);
    Facts theirs =
        inquiries.factsOf(holders.items().stream().map(Named::id).toList(), inquiry.period());
    return new Page<>(
        holders.items().stream()
            .map(
                user ->
                    explanation(
                        user,
                        PastAnswers.of(inquiry, user.id(), theirs).stream()
                            .filter(VersionsAnswer::reads)
                            .toList()))
            .filter(Explanation::reads)
            .toList(),
        holders.next());
  }

  private Inquiry atOneMoment(Caller caller, HistoryQuestion question) {
    Inquiry inquiry = inquiries.open(caller, question);
    if (!inquiry.period().isMoment()) {
      throw Refusal.invalid(
          "An explanation is of one moment: give the same time as 'since' and 'until'.");
    }
    inquiry.unknown().refuseAny();
    return inquiry;
  }

  private static void checkMayList(Caller caller, Inquiry inquiry) {
    boolean manages =
        !inquiry.targets().isEmpty() && inquiry.targets().stream().allMatch(Target::listable);
    if (!caller.administrator() && !caller.auditor() && !manages) {
      throw Refusal.notAllowed(
          "Only administrators, auditors and a space's managers may ask about someone else.");
    }
  }

  private Explanation explain(Inquiry inquiry, Named user) {
    return explanation(
        user,
        PastAnswers.of(
            inquiry, user.id(), inquiries.factsOf(List.of(user.id()), inquiry.period())));
  }

  private static Explanation atPartner(Inquiry inquiry, AgreementEntity partner, UserName user) {
    String prefix = Names.key(partner.name() + "/");
    // By name too, as two organisations may have had it in turn.
    List<String> roles =
        inquiry.targets().stream()
            .flatMap(inquiry::waysOfPartners)
            .map(way -> way.value().chain().getFirst())
            .filter(
                role ->
                    role.id().equals(partner.partner().toString())
                        || Names.key(role.name()).startsWith(prefix))
            .map(Named::name)
            .distinct()
            .toList();
    if (!roles.isEmpty()) {
      throw Refusal.invalid(
          "Only %s knows whether its user %s could read this then, as it was open to %s: ask its administrator."
              .formatted(
                  Names.quote(partner.name()), Names.quote(user.name()), String.join(", ", roles)));
    }
    String reason = "It was open to no role of " + Names.quote(partner.name()) + ".";
    return explanation(
        new Named(partner.partner() + "/" + user.name(), user.toString()),
        inquiry.targets().stream()
            .map(target -> PastAnswers.answer(target, false, List.of(), reason))
            .toList());
  }

  private static Explanation explanation(Named user, List<VersionsAnswer> versions) {
    return versions.isEmpty()
        ? new Explanation(
            user.name(),
            user.id(),
            false,
            List.of(),
            "No version of it that you may see had been stored yet.",
            versions)
        : Explanation.of(user.name(), user.id(), versions);
  }
}
