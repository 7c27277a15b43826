package org.roleseal.ejb.authority.device;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.api.people.SignInInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.AddressKey;
import org.roleseal.api.wire.people.SignOutEverywhere;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.SignInKey;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.SessionEntity;
import org.roleseal.persistence.authority.SessionRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Lists and ends sign-ins: a user their own, an administrator anyone's. Both sides refuse the
 * tokens before Keycloak is asked for anything, so it need not be up.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SignInsBean {
  private static final Logger LOG = Logger.getLogger(SignInsBean.class.getName());

  @Inject private Callers callers;
  @Inject private Users users;
  @Inject private UserRecords userRecords;
  @Inject private SessionRecords records;
  @Inject private SessionsBean sessions;
  @Inject private SignOuts signOuts;
  @Inject private Keyring keyring;
  @Inject private Changes changes;

  /** The sign-ins of one user or, for null, all that the caller may see. */
  public Page<SignInInfo> list(@Nullable String user, @Nullable String after) {
    Caller caller = callers.current();
    boolean overseer = caller.seesAll();
    Named only =
        overseer && user == null
            ? null
            : named(user, overseer, "Only administrators and auditors see another user's sign-ins");
    if (only != null && after == null) {
      compareIfPossible(only);
    }
    return Paging.page(
        records.list(only == null ? null : only.id(), Paging.key(after, 2), Paging.FETCH),
        row -> List.of(row.signIn().user().name(), row.signIn().id()),
        row -> describe(row, caller));
  }

  /** Ends the caller's own sign-in. */
  public void signOut() {
    Caller caller = callers.current();
    leave(caller.named(), caller.session());
  }

  /**
   * Handles a sign-out that the gateway reports. It can end only sign-ins that are known to belong
   * to that user.
   */
  @PermitAll
  public void signOutAtGateway(Named user, @Nullable String session) {
    String shared = session == null ? null : SignInKey.parse(session).session();
    if (shared != null && records.in(shared).signIns().isEmpty()) {
      compareIfPossible(user);
    }
    List<SessionEntity> theirs = records.of(user.id());
    Optional<Named> known =
        session == null
            ? userRecords
                .find(user.id())
                .filter(_ -> theirs.isEmpty())
                .map(UserEntity::name)
                .map(name -> new Named(user.id(), name))
            : theirs.stream()
                .filter(one -> one.sessionId().equals(shared))
                .findAny()
                .map(SessionEntity::user);
    Named who =
        known.orElseThrow(
            () -> Refusal.notFound("The authority does not know this sign-in: sign out there."));
    leave(who, session);
  }

  public void end(String id) {
    Caller caller = callers.current();
    SessionEntity signIn =
        records
            .find(Ids.parse(id, "a sign-in"))
            .filter(one -> caller.administrator() || one.userId().equals(caller.id()))
            .orElseThrow(
                () ->
                    Refusal.notFound(
                        (caller.administrator() ? "There is" : "You have")
                            + " no such sign-in: list the sign-ins to see their ids."));
    if (signIn.key().toString().equals(caller.session())) {
      signOut();
    } else {
      apply(change -> signOuts.end(change, caller.named(), signIn.user(), signIn.key()));
    }
  }

  public void endAll(SignOutEverywhere request) {
    Caller caller = callers.current();
    Named user =
        named(request.user(), caller.administrator(), "Only administrators sign another user out");
    if (!records.of(user.id()).isEmpty()) {
      changes.run(change -> signOuts.endAll(change, caller.named(), user));
    }
    boolean complete = compareIfPossible(user);
    apply(change -> signOuts.endAll(change, caller.named(), user));
    if (!complete) {
      throw Refusal.unreachable(
          "Every sign-in that Roleseal has seen is ended, but Keycloak cannot be asked whether"
              + " there are others: do this again when it is back.");
    }
  }

  /** The same for as long as the organisation lasts, so that bookmarks do too. */
  public AddressKey addressKey() {
    try (Secret root = keyring.secrets().signingKey().encode()) {
      Bytes key =
          Label.ADDRESS_KEY.hash(Bytes.of(root.reveal()), Bytes.utf8(callers.current().id()));
      return new AddressKey(Secret.owning(key.toArray()));
    }
  }

  private void leave(Named user, @Nullable String session) {
    apply(
        change -> {
          if (session == null) {
            signOuts.endAll(change, user, user);
          } else {
            signOuts.leave(change, user, SignInKey.parse(session));
          }
        });
  }

  private void apply(Consumer<Change> ending) {
    changes.run(ending);
    sessions.endBarred();
  }

  private Named named(@Nullable String user, boolean anyone, String onlyOthers) {
    Caller caller = callers.current();
    if (user == null || Names.key(user).equals(Names.key(caller.name()))) {
      return caller.named();
    } else if (!anyone) {
      throw Refusal.notAllowed(onlyOthers + ": leave out the name.");
    }
    List<SessionEntity> byId = records.of(user);
    if (!byId.isEmpty()) {
      return byId.getFirst().user();
    }
    DirectoryUser found = users.toRevoke(user);
    return new Named(found.id(), found.username());
  }

  private boolean compareIfPossible(Named user) {
    try {
      sessions.compare(user);
      return true;
    } catch (Refusal e) {
      LOG.warning("Keycloak was not asked for a user's sessions; those seen here stand for them.");
      return false;
    }
  }

  private static SignInInfo describe(SessionRecords.Listed row, Caller caller) {
    SessionEntity signIn = row.signIn();
    DeviceEntity device = row.device();
    return new SignInInfo(
        signIn.id(),
        signIn.user().name(),
        signIn.userId(),
        signIn.client(),
        signIn.agent(),
        device == null ? null : device.name(),
        signIn.deviceId(),
        signIn.started(),
        signIn.lastSeen(),
        signIn.key().toString().equals(caller.session()));
  }
}
