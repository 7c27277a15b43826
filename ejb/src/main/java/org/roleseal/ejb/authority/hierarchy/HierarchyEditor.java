package org.roleseal.ejb.authority.hierarchy;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.membership.URevokeBean;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** Makes edits to the hierarchy part of a change. No key is issued again, and no file changes. */
@ApplicationScoped
public class HierarchyEditor {
  /** Edits whose keys are computed already. They fit only the hierarchy that they were made for. */
  public static final class Prepared {
    private final List<HierarchyChange.Edit> edits;
    private final Draft outcome;

    private Prepared(List<HierarchyChange.Edit> edits, Draft outcome) {
      this.edits = edits;
      this.outcome = outcome;
    }

    private RoleEntity newRole(String name, String description) {
      RoleEntity made = outcome.named(name);
      return new RoleEntity(made.id(), name, description, made.sealedSecret(), made.pk());
    }

    /**
     * Returns the roles of spaces that were made or linked anew meanwhile, whose keys do not fit.
     */
    private Set<RoleId> copyKeysTo(Draft draft) {
      Set<RoleId> outdated = new HashSet<>();
      for (RoleEntity role : draft.roles().values()) {
        RoleEntity prepared = outcome.roles().get(role.id());
        if (prepared == null || !prepared.seniors().equals(role.seniors())) {
          outdated.add(role.id());
        }
      }
      for (RoleId role : draft.hierarchy().reach(draft.moved())) {
        if (!outdated.contains(role)) {
          draft.role(role).publish(outcome.role(role).ar());
        }
      }
      return outdated;
    }
  }

  @Inject private RoleRecords roles;
  @Inject private RoleParaGenBean roleParaGen;
  @Inject private URevokeBean revocation;

  public void apply(Change change, List<HierarchyChange.Edit> edits) {
    apply(change, edits, draft(), this::solve);
  }

  /** The slow part of many edits, none of which renames. It is done outside any transaction. */
  public Prepared prepare(List<HierarchyChange.Edit> edits) {
    Draft draft = draft();
    edits.forEach(draft::apply);
    draft.checkAudiences();
    solve(draft);
    return new Prepared(edits, draft);
  }

  /** The caller has checked that the ordinary roles are as they were before they were prepared. */
  public void apply(Change change, Prepared prepared) {
    apply(
        change,
        prepared.edits,
        new Draft(roles.all(), prepared::newRole),
        draft -> roleParaGen.solve(draft.roles(), prepared.copyKeysTo(draft)));
  }

  /** Adds the two roles of a new space. */
  public void addSpace(Change change, RoleEntity editors, RoleEntity readers) {
    Draft draft = draft();
    draft.addSpace(editors, readers);
    for (RoleEntity role : List.of(editors, readers)) {
      roles.add(role);
      change.publishKemKey(role.id());
    }
    solve(draft);
  }

  /**
   * Links an ordinary role above some roles, and cuts it from others. They may be a space's.
   *
   * @return whether any link has changed
   */
  public boolean relink(Change change, RoleEntity senior, List<RoleId> link, List<RoleId> cut) {
    Draft draft = draft();
    for (RoleEntity junior : cut.stream().map(draft::role).toList()) {
      if (junior.seniors().contains(senior.id()) && draft.unlink(senior, junior)) {
        recordLink(change, AuditKind.ROLE_UNLINKED, senior, junior);
      }
    }
    for (RoleEntity junior : link.stream().map(draft::role).toList()) {
      if (draft.link(senior, junior)) {
        recordLink(change, AuditKind.ROLE_LINKED, senior, junior);
      }
    }
    if (draft.moved().isEmpty()) {
      return false;
    }
    draft.checkAudiences();
    solve(draft);
    change.publishBoard();
    return true;
  }

  private void apply(
      Change change, List<HierarchyChange.Edit> edits, Draft draft, Consumer<Draft> solver) {
    for (HierarchyChange.Edit edit : edits) {
      draft
          .apply(edit)
          .ifPresent(
              role -> {
                keep(change, edit, role);
                record(change, draft, edit, role);
              });
    }
    draft.checkAudiences();
    if (!draft.moved().isEmpty()) {
      solver.accept(draft);
    }
    if (!draft.retired().isEmpty()) {
      revocation.revokeRoles(change, draft.retired());
    }
  }

  /** Outside a transaction, its edits are kept nowhere. */
  Draft draft() {
    return new Draft(roles.all(), roleParaGen::create);
  }

  private void solve(Draft draft) {
    roleParaGen.solve(draft.roles(), draft.moved());
  }

  private void keep(Change change, HierarchyChange.Edit edit, RoleEntity role) {
    if (edit.action() == HierarchyChange.Action.ADD) {
      roles.add(role);
      change.publishKemKey(role.id());
    } else if (edit.action() == HierarchyChange.Action.RENAME) {
      // So that a later edit can take the name that this one frees.
      roles.flush();
    }
    if (edit.action() != HierarchyChange.Action.DESCRIBE) {
      change.publishBoard();
    }
  }

  private static void record(
      Change change, Draft draft, HierarchyChange.Edit edit, RoleEntity role) {
    switch (edit.action()) {
      case ADD -> change.record(AuditKind.ROLE_ADDED, role);
      case DESCRIBE -> change.record(AuditKind.ROLE_DESCRIBED, role).detail(role.description());
      case RENAME ->
          change.record(AuditKind.ROLE_RENAMED, role).detail("was " + Names.quote(edit.role()));
      case RETIRE -> change.record(AuditKind.ROLE_RETIRED, role);
      case LINK, UNLINK -> {
        RoleEntity senior = draft.named(requireNonNull(edit.value()));
        boolean linked = edit.action() == HierarchyChange.Action.LINK;
        recordLink(change, linked ? AuditKind.ROLE_LINKED : AuditKind.ROLE_UNLINKED, senior, role);
      }
    }
  }

  private static void recordLink(
      Change change, AuditKind kind, RoleEntity senior, RoleEntity junior) {
    Event event =
        change
            .record(kind, senior)
            .role(junior.id(), junior.name())
            .detail(senior.name() + " > " + junior.name());
    Optional.ofNullable(junior.spaceId()).map(SpaceMention::of).ifPresent(event::file);
  }
}
