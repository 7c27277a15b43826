package org.roleseal.client;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.HierarchyOutcome;
import org.roleseal.api.roles.HierarchyPreview;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.api.wire.roles.ChangeSummary;
import org.roleseal.client.port.AuthorityPort;

/**
 * The organisation's hierarchy. A change needs an administrator, and returns once it is in effect.
 */
public final class Roles {
  private final AuthorityPort authority;

  Roles(AuthorityPort authority) {
    this.authority = authority;
  }

  public List<RoleInfo> list() throws IOException {
    return authority.roles();
  }

  /** Adds a role beneath its direct seniors, all or nothing. */
  public HierarchyOutcome add(String role, List<String> seniors) throws IOException {
    List<HierarchyChange.Edit> edits = new ArrayList<>();
    edits.add(new HierarchyChange.Edit(HierarchyChange.Action.ADD, role, null));
    seniors.forEach(
        senior -> edits.add(new HierarchyChange.Edit(HierarchyChange.Action.LINK, role, senior)));
    return change(new HierarchyChange(edits));
  }

  /** Lets the senior read all that the junior can, old files too. */
  public HierarchyOutcome link(String senior, String junior) throws IOException {
    return change(HierarchyChange.Action.LINK, junior, senior);
  }

  /** Cuts one edge. Whoever read the junior's files only by way of it is refused from now on. */
  public HierarchyOutcome unlink(String senior, String junior) throws IOException {
    return change(HierarchyChange.Action.UNLINK, junior, senior);
  }

  public HierarchyOutcome rename(String role, String name) throws IOException {
    return change(HierarchyChange.Action.RENAME, role, name);
  }

  /**
   * Ends a role's grants and all writing to it, for good. Only its seniors read its files then; the
   * outcome counts those that no role reads.
   */
  public HierarchyOutcome retire(String role) throws IOException {
    return change(HierarchyChange.Action.RETIRE, role, null);
  }

  /** Makes several edits, all or none. */
  public HierarchyOutcome change(HierarchyChange change) throws IOException {
    return authority.changeHierarchy(change, null);
  }

  /** All that a change would do, to show before it is {@linkplain #confirm confirmed}. */
  public HierarchyPreview review(HierarchyChange change) throws IOException {
    ChangeSummary summary = authority.summariseChange(change);
    return new HierarchyPreview(change, preview(change), summary.stranded(), summary.digest());
  }

  /**
   * Makes a change that was reviewed. If it would by now do anything else, it changes nothing and
   * throws {@link RolesealException.Conflict}.
   */
  public HierarchyOutcome confirm(HierarchyPreview preview) throws IOException {
    return authority.changeHierarchy(preview.change(), preview.digest());
  }

  /** Who would gain and who would lose access by a change. It changes nothing. */
  public List<AccessChange> preview(HierarchyChange change) throws IOException {
    return authority.previewChange(change);
  }

  private HierarchyOutcome change(
      HierarchyChange.Action action, String role, @Nullable String value) throws IOException {
    return change(new HierarchyChange(List.of(new HierarchyChange.Edit(action, role, value))));
  }

  /** Imports and exports the roles. */
  public Roster roster() {
    return new Roster(authority, AuthorityPort.Table.ROLES);
  }
}
