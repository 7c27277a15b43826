package org.roleseal.ejb.authority.explanation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Explanation.VersionsAnswer;
import org.roleseal.api.wire.people.FilePolicy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.FactRecords;

/** What this organisation can say of readers who are not its own users, and what it cannot. */
@ApplicationScoped
public class OtherReaders {
  @Inject private Keyring keyring;
  @Inject private AgreementRecords agreements;
  @Inject private FactRecords facts;
  @Inject private InstantSource clock;

  /** The partner of this name, or else a former one. */
  Optional<AgreementEntity> partnerNamed(String name) {
    return agreements.all().stream()
        .filter(agreement -> Names.key(agreement.name()).equals(Names.key(name)))
        .min(Comparator.comparing(agreement -> agreement.state() == AgreementEntity.State.ENDED));
  }

  /**
   * Explains why none of a partner's users reads a file. If one of them might, it refuses to
   * answer, as only the partner knows.
   */
  List<VersionsAnswer> answers(AgreementEntity partner, String user, FilePolicy file) {
    boolean wholeSpace = file.spaceId() != null && file.versions() == null;
    String unknown =
        "Only %s knows whether its user %s reads this %s"
            .formatted(
                Names.quote(partner.name()), Names.quote(user), wholeSpace ? "space" : "file");
    if (!isOwn(file)) {
      throw Refusal.invalid(unknown + ", which is not stored here: ask its administrator.");
    }
    List<VersionsAnswer> answers = new ArrayList<>();
    for (VersionRun run : VersionRun.of(file, clock.instant()).reversed()) {
      String reason = obstacle(partner, run);
      if (reason == null) {
        throw Refusal.invalid(
            "%s, as %s is sealed to %s: ask its administrator, or see in the audit trail who has opened it."
                .formatted(
                    unknown,
                    wholeSpace ? "it" : "version " + run.last(),
                    String.join(", ", run.rolesAt(partner.name()))));
      }
      answers.add(run.answer(false, List.of(), reason));
    }
    return answers.reversed();
  }

  List<String> notCovered(FilePolicy file) {
    List<VersionRun> runs = VersionRun.of(file, clock.instant());
    if (!isOwn(file)) {
      String origin =
          agreements
              .with(OrganisationId.parse(file.originId()))
              .map(AgreementEntity::name)
              .orElse(file.originId());
      return List.of(
          "The file comes from %s. Its readers there and at other partners, and any recovery key of theirs, are not covered."
              .formatted(Names.quote(origin)));
    }
    List<String> sentences = new ArrayList<>();
    List<String> elsewhere = openRolesOfPartners(runs);
    if (!elsewhere.isEmpty()) {
      sentences.add(
          "Those who read it as %s are not covered: only their own organisation can list them."
              .formatted(String.join(", ", elsewhere)));
    }
    if (runs.stream().anyMatch(run -> run.isKeptForItsOwner() && run.sharedAgain())) {
      sentences.add(FileReaders.EARLIER_ROLES);
    }
    if (hasHadARecoveryKey()) {
      sentences.add(
          "Whoever holds a recovery key is not covered: it opens every version that was sealed"
              + " while it was set, past expiry and recall.");
    }
    return sentences;
  }

  private List<String> openRolesOfPartners(List<VersionRun> runs) {
    return agreements.all().stream()
        .flatMap(
            partner ->
                runs.stream()
                    .filter(run -> obstacle(partner, run) == null)
                    .flatMap(run -> run.rolesAt(partner.name()).stream()))
        .distinct()
        .sorted()
        .toList();
  }

  private @Nullable String obstacle(AgreementEntity partner, VersionRun run) {
    if (run.rolesAt(partner.name()).isEmpty()) {
      return "It is sealed to no role of " + Names.quote(partner.name()) + ".";
    } else if (!partner.sending(clock.instant())) {
      return "No agreement lets files pass to " + Names.quote(partner.name()) + ".";
    }
    return run.state().sentence;
  }

  /** A key that has been cleared still opens what was sealed to it. */
  private boolean hasHadARecoveryKey() {
    return facts.hadRecoveryKey(clock.instant().plusSeconds(1));
  }

  private boolean isOwn(FilePolicy file) {
    return OrganisationId.parse(file.originId()).equals(keyring.secrets().id());
  }
}
