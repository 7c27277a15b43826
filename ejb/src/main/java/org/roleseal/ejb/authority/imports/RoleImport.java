package org.roleseal.ejb.authority.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Previews;
import org.roleseal.ejb.authority.hierarchy.HierarchyEditor;
import org.roleseal.ejb.authority.hierarchy.Impacts;
import org.roleseal.ejb.authority.imports.plan.RoleList;
import org.roleseal.ejb.authority.imports.plan.RolePlan;
import org.roleseal.ejb.authority.imports.table.Faults;

/**
 * Plans a file of roles against today's hierarchy and computes the keys, without the organisation's
 * lock. One change then stores the edits as one epoch.
 */
@ApplicationScoped
public class RoleImport {
  @Inject private Present present;
  @Inject private Impacts impacts;
  @Inject private HierarchyEditor editor;
  @Inject private Changes changes;

  ImportReport run(byte[] file, ImportOptions options, Consumer<ImportProgress> progress) {
    Faults faults = new Faults();
    RoleList list = RoleList.read(file, options.encoding(), faults).orElse(null);
    if (list == null) {
      return Reports.refused(faults, List.of());
    }
    List<RoleInfo> before = present.roles();
    List<ImportChange> planned = RolePlan.changes(list, before, options.prune(), faults);
    if (faults.any()) {
      return Reports.refused(faults, list.ignoredColumns());
    }
    List<HierarchyChange.Edit> edits = planned.stream().map(RolePlan::edit).toList();
    ImportReport preview =
        Reports.previewed(
            planned, impacts.of(edits), impacts.stranded(edits), list.ignoredColumns());
    if (options.dryRun()) {
      return preview;
    }
    Previews.check(options.confirmed(), preview.digest());
    progress.accept(new ImportProgress(ImportProgress.Stage.PUBLISHING, 0, 0));
    apply(before, editor.prepare(edits));
    return Reports.applied(preview, List.of());
  }

  private void apply(List<RoleInfo> before, HierarchyEditor.Prepared prepared) {
    changes.run(
        change -> {
          if (!Set.copyOf(present.roles()).equals(Set.copyOf(before))) {
            throw Refusal.conflict(
                "Nothing was imported, because someone changed the roles while the import ran:"
                    + " check the file against that change, and import it again.");
          }
          editor.apply(change, prepared);
        });
  }
}
