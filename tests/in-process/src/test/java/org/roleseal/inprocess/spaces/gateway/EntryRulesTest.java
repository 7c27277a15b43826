package org.roleseal.inprocess.spaces.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.inprocess.spaces.gateway.Practice.COLLEAGUE;
import static org.roleseal.inprocess.spaces.gateway.Practice.EDITOR;
import static org.roleseal.inprocess.spaces.gateway.Practice.MANAGER;
import static org.roleseal.inprocess.spaces.gateway.Practice.OUTSIDER;
import static org.roleseal.inprocess.spaces.gateway.Practice.READER;
import static org.roleseal.inprocess.spaces.gateway.Practice.ok;
import static org.roleseal.inprocess.spaces.gateway.Practice.refused;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.WholeFiles;

class EntryRulesTest extends InASpace {
  @Test
  void eachCallerHasTheRightThatTheirRolesGive() {
    Map.of(
            MANAGER,
            SpaceRight.MANAGE,
            EDITOR,
            SpaceRight.EDIT,
            READER,
            SpaceRight.READ,
            "admin",
            SpaceRight.LIST,
            "auditor",
            SpaceRight.LIST)
        .forEach(
            (account, right) -> {
              SealedSpaceKeys keys =
                  ok(space.call(account, "/keys").get()).as(SealedSpaceKeys.class);
              assertThat(keys.right()).isEqualTo(right);
              assertThat(keys.editorKey() != null).isEqualTo(right.includes(SpaceRight.EDIT));
              assertThat(visibleTo(account)).containsEntry(space.id, right);
            });
    assertThat(visibleTo(OUTSIDER)).isEmpty();
    for (String route :
        List.of("/keys", "/changes", "/bin", "/usage", "/entries/" + space.id + "/children")) {
      refused(403, "not in the space", space.call(OUTSIDER, route).get());
    }
    for (String account : List.of(READER, "admin", OUTSIDER)) {
      refused(403, "may not edit", space.send(account, space.newFolder(space.id, "a")));
    }
    refused(403, "Only a manager", space.call(EDITOR, "/pending").get());
  }

  @Test
  void anEntryMustBeSignedByThisSpacesEditorsAndHaveAnIdOfItsOwn()
      throws IOException, SQLException {
    PlainSpace other = practice.newSpace();
    String taken = other.mkdir(other.id, "a");
    String ownFile =
        WholeFiles.put(home.clients().as(EDITOR), space.name, new byte[1], READER).id();

    refused(
        422,
        "forged",
        space.send(
            EDITOR, space.signWith(other.editorKey, Position.newFolder(space.id, space.id), "a")));
    refused(422, "another space", space.send(EDITOR, other.newFolder(other.id, "b")));
    refused(409, "not in the space", space.send(EDITOR, space.newFolder(taken, "a")));
    refused(400, "only with an upload", space.send(EDITOR, space.newFile(space.id, "a")));
    for (String id : List.of(taken, other.id, ownFile)) {
      refused(
          400,
          "id is taken",
          space.send(
              EDITOR, space.sign(new Position(space.id, id, space.id, true, false, 1, 0), "a")));
    }
    assertThat(space.lookUp(List.of(taken), List.of())).isEmpty();
    assertThat(space.children(space.id)).isEmpty();
  }

  @Test
  void aStaleRevisionOrATakenNameIsAConflictAndUndoesItsWholeBatch() {
    Entry first = space.make(space.newFolder(space.id, "Tables"));
    Entry renamed = space.sign(first.position().under(space.id), "data");
    ok(space.send(COLLEAGUE, renamed));

    refused(
        409, "'cora' changed this folder", space.send(EDITOR, space.next(first, Position::inBin)));
    refused(
        409,
        "name is taken",
        space.send(EDITOR, space.newFolder(space.id, "b"), space.newFolder(space.id, "DATA")));
    assertThat(space.children(space.id)).containsExactly(first.position().id());
    assertThat(space.lookUp(List.of(), List.of(first.tag(), renamed.tag())))
        .extracting(ListedEntry::entry)
        .containsExactly(renamed.encode());
  }

  @Test
  void aBatchCanSwapTwoNamesAndBeSentAgain() {
    Entry a = space.make(space.newFolder(space.id, "a"));
    Entry b = space.make(space.newFolder(space.id, "b"));
    Entry aside = space.sign(a.position().under(space.id), "aside");
    Entry[] swap = {
      aside,
      space.sign(b.position().under(space.id), "a"),
      space.sign(aside.position().under(space.id), "b")
    };

    FoundEntries made = ok(space.send(EDITOR, swap)).as(FoundEntries.class);
    assertThat(ok(space.send(EDITOR, swap)).as(FoundEntries.class)).isEqualTo(made);
    long last = space.feed("", 0).through();
    assertThat(made.entries()).extracting(ListedEntry::change).containsExactly(last, last - 1);
    assertThat(kinds(b.position().id())).containsExactly("folder-made", "rename");
  }

  @Test
  void ofTwoMovesThatWouldMakeACycleOnlyOneIsMade() {
    Entry a = space.make(space.newFolder(space.id, "a"));
    Entry b = space.make(space.newFolder(space.id, "b"));
    List<CompletableFuture<Integer>> moves =
        Stream.of(
                space.next(a, at -> at.under(b.position().id())),
                space.next(b, at -> at.under(a.position().id())))
            .map(
                move ->
                    CompletableFuture.supplyAsync(
                        () -> space.send(EDITOR, move).status(), Thread.ofVirtual()::start))
            .toList();

    assertThat(moves.stream().map(CompletableFuture::join)).containsExactlyInAnyOrder(200, 400);
    assertThat(space.children(space.id)).hasSize(1);
  }

  @Test
  void noPathGetsLongerThanAHundredNamesNotEvenByAMove() {
    List<Entry> chain = new ArrayList<>(List.of(space.newFolder(space.id, "deep")));
    while (chain.size() < Limits.SPACE_DEPTH) {
      chain.add(space.newFolder(chain.getLast().position().id(), "deep"));
    }
    ok(space.send(EDITOR, chain.toArray(Entry[]::new)));
    String shelf = space.mkdir(space.id, "shelf");
    Entry lowered = space.next(chain.getFirst(), at -> at.under(shelf));

    refused(
        413,
        "at most 100 names",
        space.send(EDITOR, space.newFolder(chain.getLast().position().id(), "a")));
    refused(413, "at most 100 names", space.send(EDITOR, lowered));
    space.make(space.next(chain.getLast(), at -> at.under(shelf)));
    ok(space.send(EDITOR, space.sign(lowered.position(), "lowered")));
    refused(
        413,
        "at most 100 names",
        space.send(EDITOR, space.newFolder(chain.get(98).position().id(), "a")));
  }

  @Test
  void aFolderAndASpaceHoldSoManyEntriesAndNoMore() throws SQLException {
    String full = space.mkdir(space.id, "full");
    Entry outside = space.make(space.newFolder(space.id, "outside"));
    practice
        .database()
        .execute("update space_entry set children = 99999 where id = '" + full + "'");
    Entry last = space.make(space.newFolder(full, "last"));

    refused(413, "at most 100,000", space.send(EDITOR, space.newFolder(full, "more")));
    refused(413, "at most 100,000", space.send(EDITOR, space.next(outside, at -> at.under(full))));
    Entry renamed = space.make(space.sign(last.position().under(full), "renamed"));
    space.make(space.next(renamed, Position::inBin));
    space.make(space.next(outside, at -> at.under(full)));

    practice
        .database()
        .execute("update space_tree set entries = 1000000 where id = '" + space.id + "'");
    refused(413, "at most 1,000,000", space.send(EDITOR, space.newFolder(space.id, "more")));
    ok(space.purge(MANAGER, last.position().id()));
    space.mkdir(space.id, "more");
  }

  @Test
  void theFeedAndAFolderComeInPagesAndAMoveIsOneChange() {
    Entry top = space.make(space.newFolder(space.id, "top"));
    String topId = top.position().id();
    ok(
        space.send(
            EDITOR,
            IntStream.range(0, 1000)
                .mapToObj(i -> space.newFolder(topId, "f" + i))
                .toArray(Entry[]::new)));

    ChangeFeed first = space.feed("", 0);
    ChangeFeed second = space.feed(first.feed(), first.through());
    assertThat(first.entries()).hasSize(1000);
    assertThat(List.of(first.more(), second.more())).containsExactly(true, false);
    assertThat(second.entries())
        .extracting(ListedEntry::change)
        .containsExactly(first.through() + 1);
    String route = "/entries/" + topId + "/children";
    String next = space.call(READER, route).get().json().path("next").asString();
    assertThat(space.ids(route + "?after=" + next))
        .hasSize(500)
        .doesNotContainAnyElementsOf(space.ids(route));

    Entry moved = space.make(space.sign(top.position().under(space.id), "moved"));
    assertThat(space.feed(first.feed(), second.through()).entries())
        .extracting(ListedEntry::entry)
        .containsExactly(moved.encode());
  }

  @Test
  void aGatewayThatWasPutBackStartsANewFeed() throws SQLException {
    space.mkdir(space.id, "a");
    ChangeFeed before = space.feed("", 0);
    ChangeFeed ahead = space.feed(before.feed(), before.through() + 1);
    assertThat(ahead.feed()).isNotEqualTo(before.feed());
    assertThat(space.feed(before.feed(), before.through()).feed()).isEqualTo(before.feed());

    // This is what a restore from a backup leaves.
    practice.database().execute("update gateway set astray = true, heard = null");
    home.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);

    ChangeFeed after = space.feed(before.feed(), before.through());
    assertThat(after.feed()).isNotEqualTo(before.feed());
    assertThat(after.entries()).isEqualTo(before.entries());
    assertThat(visibleTo(MANAGER)).containsEntry(space.id, SpaceRight.MANAGE);
  }

  private Map<String, SpaceRight> visibleTo(String account) {
    return ok(home.call(account, "/gateway/spaces").get()).as(VisibleSpaces.class).spaces().stream()
        .collect(Collectors.toMap(SpaceInfo::id, SpaceInfo::right));
  }
}
