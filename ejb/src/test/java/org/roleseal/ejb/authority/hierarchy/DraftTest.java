package org.roleseal.ejb.authority.hierarchy;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.persistence.authority.RoleEntity;

/** What spaces' roles count towards, and what they do not. */
class DraftTest {
  private final Draft draft = new Draft(List.of(), DraftTest::role);
  private final RoleEntity editors = role("", "");
  private final RoleEntity readers = role("", "");

  @BeforeEach
  void addASpace() {
    editors.belongTo("0".repeat(32), "study", "editors");
    readers.belongTo("0".repeat(32), "study", "readers");
    draft.addSpace(editors, readers);
  }

  @Test
  void theyLeaveRoomForAllTheNamedRoles() {
    IntStream.range(0, Limits.ROLES).forEach(number -> add("role " + number));

    assertThatThrownBy(() -> add("one more")).hasMessageContaining("at most 10000 roles");
  }

  @Test
  void aLinkElsewhereThatOverfillsASpaceNamesIt() {
    IntStream.range(0, Limits.AUDIENCE - 2)
        .forEach(number -> draft.link(add("role " + number), readers));
    draft.checkAudiences();

    draft.link(add("director"), draft.named("role 7"));

    assertThatThrownBy(draft::checkAudiences).hasMessageContaining("The space 'study'");
  }

  private RoleEntity add(String name) {
    return draft
        .apply(new HierarchyChange.Edit(HierarchyChange.Action.ADD, name, null))
        .orElseThrow();
  }

  private static RoleEntity role(String name, String description) {
    return new RoleEntity(RoleId.random(), name, description, Bytes.EMPTY, Bytes.EMPTY);
  }
}
