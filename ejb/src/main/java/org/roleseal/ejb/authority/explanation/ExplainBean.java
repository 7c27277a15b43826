package org.roleseal.ejb.authority.explanation;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.people.Explanation.VersionsAnswer;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.ExplanationRequest;
import org.roleseal.api.wire.people.FilePolicy;
import org.roleseal.api.wire.people.NotCovered;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.access.UserName;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.HolderRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/** Explains who reads each version of a file, which the asker describes as the gateway lists it. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ExplainBean {
  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private Keyring keyring;
  @Inject private Users users;
  @Inject private UserRecords records;
  @Inject private HolderRecords holders;
  @Inject private RoleRecords roles;
  @Inject private RoleNames roleNames;
  @Inject private AgreementRecords agreements;
  @Inject private OtherReaders others;
  @Inject private SpacePolicies spaces;
  @Inject private InstantSource clock;

  /** Anyone may ask about themselves. */
  @RolesAllowed(Caller.SIGNED_IN)
  public Explanation explain(ExplanationRequest request) {
    Caller caller = callers.current();
    FilePolicy file = spaces.today(request.file());
    UserName asked = UserName.parse(request.user(), settings.organisation());
    if (!caller.administrator() && !caller.auditor()) {
      if (!Names.key(asked.toString()).equals(Names.key(caller.name()))) {
        throw Refusal.notAllowed("Only administrators and auditors may ask about someone else.");
      }
      return explain(new DirectoryUser(caller.id(), caller.name(), true), file);
    }
    return Optional.ofNullable(asked.organisation())
        .flatMap(others::partnerNamed)
        .map(
            partner ->
                Explanation.of(
                    partner.name() + "/" + asked.name(),
                    partner.partner() + "/" + asked.name(),
                    others.answers(partner, asked.name(), file)))
        .orElseGet(() -> explain(users.toRevoke(asked.toString()), file));
  }

  /** Everyone here who reads any version of the file. */
  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public Page<Explanation> readers(FilePolicy file, @Nullable String after) {
    FileReaders readers = readersOf(spaces.today(file));
    return Paging.pageOfAll(
        holders.holdersOf(readers.audience()).stream()
            .filter(holder -> readers.include(holder.id(), holder.roles()))
            .toList(),
        after,
        holder -> holder.nameKey() + "\0" + holder.id(),
        holder ->
            Explanation.of(
                holder.name(),
                holder.id(),
                readers.answers(holder.id(), holder.roles()).stream()
                    .filter(VersionsAnswer::reads)
                    .toList()));
  }

  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public NotCovered notCovered(FilePolicy file) {
    return new NotCovered(others.notCovered(spaces.today(file)));
  }

  private Explanation explain(DirectoryUser user, FilePolicy file) {
    Optional<Holdings> holdings = records.holdings(user.id());
    List<RoleId> held =
        holdings.stream()
            .flatMap(all -> all.grants().stream())
            .filter(grant -> !grant.hasEnded(clock.instant()))
            .map(GrantEntity::role)
            .toList();
    return Explanation.of(
        user.username(),
        user.id(),
        readersOf(file).answers(user.id(), held).stream()
            .map(byRoles -> holdings.map(all -> asThingsStand(byRoles, all)).orElse(byRoles))
            .toList());
  }

  /** Adds what the user's own state changes in an answer that goes by their roles. */
  private static VersionsAnswer asThingsStand(VersionsAnswer answer, Holdings holdings) {
    boolean barred = holdings.user().revoked() || holdings.user().isSuspended();
    String reason = answer.reason();
    if (holdings.user().revoked()) {
      reason = "They were revoked.";
    } else if (barred) {
      reason = "They are disabled or deleted in the directory.";
    } else if (answer.reads() && holdings.memberships().isEmpty()) {
      reason += " They have yet to enrol a device.";
    }
    return new VersionsAnswer(
        answer.first(), answer.last(), answer.reads() && !barred, answer.chain(), reason);
  }

  private FileReaders readersOf(FilePolicy file) {
    OrganisationId origin = OrganisationId.parse(file.originId());
    boolean own = origin.equals(keyring.secrets().id());
    Predicate<RoleId> counts = own ? _ -> true : exposedTo(origin);
    List<RoleEntity> all = roles.all();
    Map<RoleId, RoleEntity> byId =
        all.stream().collect(Collectors.toMap(RoleEntity::id, role -> role));
    Hierarchy hierarchy = RoleRecords.hierarchyOf(all);
    List<VersionRun> runs = VersionRun.of(file, clock.instant());
    SpaceEntity space = spaces.spaceOf(file).orElse(null);
    if (space != null) {
      return new FileReaders(
          runs, _ -> Readership.ofSpace(byId, hierarchy, space), spaces.managersOf(space));
    }
    Map<String, RoleId> found = new HashMap<>();
    return new FileReaders(
        runs,
        run ->
            new Readership(
                byId,
                hierarchy,
                run.rolesHere().stream()
                    .map(name -> found.computeIfAbsent(name, _ -> roleNames.find(name).id()))
                    .filter(counts)
                    .collect(Collectors.toSet())),
        own && file.ownerId() != null ? Set.of(file.ownerId()) : Set.of());
  }

  private Predicate<RoleId> exposedTo(OrganisationId origin) {
    return agreements
        .with(origin)
        .filter(one -> one.receiving(clock.instant()))
        .<Predicate<RoleId>>map(agreement -> agreement::exposes)
        .orElse(_ -> false);
  }
}
