package org.roleseal.ejb.authority.explanation;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.ExplanationRequest;
import org.roleseal.api.wire.people.FilePolicy;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Caller;
import org.roleseal.ejb.Callers;
import org.roleseal.ejb.Paging;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.HolderRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.UserRecords;

/** Explains access by roles. A file's own expiry or recall is for the asker to add. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ExplainBean {
  @Inject private Callers callers;
  @Inject private Keyring keyring;
  @Inject private Users users;
  @Inject private UserRecords records;
  @Inject private HolderRecords holders;
  @Inject private RoleRecords roles;
  @Inject private RoleNames roleNames;
  @Inject private AgreementRecords agreements;

  /** Anyone may ask about themselves. */
  @RolesAllowed(Caller.SIGNED_IN)
  public Explanation explain(ExplanationRequest request) {
    DirectoryUser user = subject(request.user());
    Readership readership = readership(request.file());
    Optional<Holdings> holdings = records.holdings(user.id());
    List<RoleId> held =
        holdings.stream()
            .flatMap(all -> all.grants().stream())
            .filter(grant -> !grant.hasEnded(Instant.now()))
            .map(GrantEntity::role)
            .toList();
    List<String> chain = readership.chain(held);
    Optional<String> obstacle =
        holdings
            .filter(all -> all.user().revoked())
            .map(_ -> "They were revoked.")
            .or(
                () ->
                    holdings
                        .filter(all -> all.user().isSuspended())
                        .map(_ -> "They are disabled or deleted in the directory."))
            .or(() -> chain.isEmpty() ? Optional.of(readership.whyNot(held)) : Optional.empty());
    return new Explanation(
        user.username(),
        user.id(),
        obstacle.isEmpty(),
        chain,
        obstacle.orElseGet(() -> reason(chain, holdings.orElseThrow())));
  }

  /** Everyone here whose roles reach the file. */
  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public Page<Explanation> readers(FilePolicy file, @Nullable String after) {
    Readership readership = readership(file);
    Set<RoleId> audience = readership.audience();
    return Paging.pageOfAll(
        holders.holdersOf(audience).stream()
            .filter(holder -> !Collections.disjoint(holder.roles(), audience))
            .toList(),
        after,
        holder -> holder.nameKey() + "\0" + holder.id(),
        holder -> {
          List<String> chain = readership.chain(holder.roles());
          return new Explanation(holder.name(), holder.id(), true, chain, Readership.why(chain));
        });
  }

  private static String reason(List<String> chain, Holdings holdings) {
    return Readership.why(chain)
        + (holdings.memberships().isEmpty() ? " They have yet to enrol a device." : "");
  }

  private DirectoryUser subject(String name) {
    Caller caller = callers.current();
    if (caller.administrator() || caller.auditor()) {
      return users.toRevoke(name);
    } else if (!Names.key(name).equals(Names.key(caller.name()))) {
      throw Refusal.notAllowed("Only administrators and auditors may ask about someone else.");
    }
    return new DirectoryUser(caller.id(), caller.name(), true);
  }

  private Readership readership(FilePolicy file) {
    if (file.roles().size() > Limits.AUDIENCE) {
      throw Refusal.tooLarge("A file is sealed to at most " + Limits.AUDIENCE + " roles here.");
    }
    OrganisationId origin = OrganisationId.parse(file.originId());
    Predicate<RoleId> counts =
        origin.equals(keyring.secrets().id())
            ? _ -> true
            : agreements
                .with(origin)
                .filter(AgreementEntity::receiving)
                .<Predicate<RoleId>>map(agreement -> agreement::exposes)
                .orElse(_ -> false);
    return new Readership(
        roles.all(),
        file.roles().stream()
            .distinct()
            .map(name -> roleNames.find(name).id())
            .filter(counts)
            .collect(Collectors.toSet()));
  }
}
