package org.roleseal.ejb.authority.imports.plan;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportChange.Kind;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.authority.imports.table.Cells;
import org.roleseal.ejb.authority.imports.table.Faults;

/** The changes that take today's hierarchy to that of a file. */
public final class RolePlan {
  private final RoleList list;
  private final Map<String, RoleInfo> today;
  private final Faults faults;
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, String> byLook = new HashMap<>();
  private final Outline outline = new Outline();
  private final List<ImportChange> changes = new ArrayList<>();

  private RolePlan(RoleList list, List<RoleInfo> roles, Faults faults) {
    this.list = list;
    this.today = Plans.byKey(roles, RoleInfo::name);
    this.faults = faults;
    list.entries().forEach((key, entry) -> names.put(key, entry.name));
    today.forEach((key, role) -> names.put(key, role.name()));
    names.values().forEach(outline::add);
    // Of names that look alike, one that exists stands, or else the plainest.
    Stream.concat(
            roles.stream().map(RoleInfo::name),
            names.values().stream()
                .sorted(
                    Comparator.comparingInt(String::length)
                        .thenComparing(Comparator.naturalOrder())))
        .forEach(name -> byLook.putIfAbsent(look(name), name));
    roles.forEach(role -> role.seniors().forEach(senior -> outline.keep(senior, role.name())));
  }

  /** Returns the changes in an order in which they can be made. Ignore them if there are faults. */
  public static List<ImportChange> changes(
      RoleList list, List<RoleInfo> today, boolean prune, Faults faults) {
    RolePlan plan = new RolePlan(list, today, faults);
    list.entries().forEach((key, entry) -> plan.update(key, entry, prune));
    if (prune) {
      plan.prune();
    }
    plan.outline.check(faults);
    return plan.changes.stream().sorted(Plans.ORDER).toList();
  }

  /** The edit that makes one of these changes. */
  public static HierarchyChange.Edit edit(ImportChange change) {
    return new HierarchyChange.Edit(
        HierarchyChange.Action.valueOf(change.kind().name()),
        change.role(),
        change.senior() == null ? change.description() : change.senior());
  }

  private void update(String key, RoleList.Entry entry, boolean prune) {
    RoleInfo role = today.get(key);
    String description = entry.description == null ? "" : entry.description.text();
    if (role == null) {
      refuseLookalike(entry);
      change(Kind.ADD, entry.name, null, description);
    } else if (role.retired()) {
      faults.add(
          entry.line,
          "The role "
              + Names.quote(role.name())
              + " is retired: remove its rows, or rename it to free its name.");
      return;
    } else if (!description.equals(Cells.tidy(role.description()))
        && (!description.isEmpty() || (prune && list.describes()))) {
      change(Kind.DESCRIBE, role.name(), null, description);
    }
    entry.seniors.forEach(
        (seniorKey, cell) -> link(seniorKey, cell, requireNonNull(names.get(key))));
  }

  /** A role can never be deleted, so a slip of the keyboard must not make one. */
  private void refuseLookalike(RoleList.Entry entry) {
    String other = requireNonNull(byLook.get(look(entry.name)));
    if (!other.equals(entry.name)) {
      faults.add(
          entry.line,
          "The new role %s is almost the same as %s: correct it or, if it is meant, add it by itself first."
              .formatted(Names.quote(entry.name), Names.quote(other)));
    }
  }

  /**
   * Returns the name without full-width letters, doubled spaces and closing punctuation, to find
   * names that look alike.
   */
  private static String look(String name) {
    return Names.key(
        Normalizer.normalize(name, Normalizer.Form.NFKC)
            .replaceAll(" +", " ")
            .replaceFirst("[.,;:]+$", ""));
  }

  private void link(String seniorKey, RoleList.Cell cell, String junior) {
    String senior = names.get(seniorKey);
    RoleInfo known = today.get(seniorKey);
    if (senior == null) {
      faults.unknown(cell.line(), "role", cell.text(), names.values(), "give it a row of its own");
    } else if (outline.link(senior, junior, cell.line())) {
      if (known != null && known.retired()) {
        faults.add(
            cell.line(),
            "The role "
                + Names.quote(senior)
                + " is retired, and takes no new juniors: name another senior.");
      }
      change(Kind.LINK, junior, senior, null);
    }
  }

  /** A role that is retired keeps its own seniors, so that they keep its files. */
  private void prune() {
    Set<String> named = new HashSet<>(list.entries().keySet());
    list.entries().values().forEach(entry -> named.addAll(entry.seniors.keySet()));
    today.forEach(
        (key, role) -> {
          if (!role.retired() && named.contains(key)) {
            unlinkUnlisted(role, list.entries().get(key));
          } else if (!role.retired()) {
            change(Kind.RETIRE, role.name(), null, null);
          }
        });
    if (named.isEmpty() && !changes.isEmpty() && !faults.any()) {
      faults.add(Plans.prunesAll());
    }
  }

  private void unlinkUnlisted(RoleInfo role, RoleList.@Nullable Entry entry) {
    for (String senior : role.seniors()) {
      if (entry == null || !entry.seniors.containsKey(Names.key(senior))) {
        outline.unlink(senior, role.name());
        change(Kind.UNLINK, role.name(), senior, null);
      }
    }
  }

  private void change(
      Kind kind, String role, @Nullable String senior, @Nullable String description) {
    changes.add(new ImportChange(kind, role, senior, description, null, null, null, false));
  }
}
