package org.roleseal.inprocess.spaces.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.inprocess.spaces.gateway.Practice.COLLEAGUE;
import static org.roleseal.inprocess.spaces.gateway.Practice.EDITOR;
import static org.roleseal.inprocess.spaces.gateway.Practice.MANAGER;
import static org.roleseal.inprocess.spaces.gateway.Practice.READER;
import static org.roleseal.inprocess.spaces.gateway.Practice.ok;
import static org.roleseal.inprocess.spaces.gateway.Practice.refused;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.audit.Revocations;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.Pruned;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.ejb.gateway.files.FileSweeperBean;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.persistence.order.OrderEntity;

class BinRulesTest extends InASpace {
  @Test
  void whatIsBelowARemovedFolderIsInTheBinUntilAnyEditorRestoresIt() throws IOException {
    Entry top = space.make(space.newFolder(space.id, "top"));
    String inner = space.mkdir(top.position().id(), "inner");
    PlainSpace.Version file = space.write(EDITOR, space.newFile(inner, "a"));
    PlainSpace.Draft late =
        space.draft(EDITOR, space.next(file.entry(), Position::withNextVersion));
    Entry removed = space.make(space.next(top, Position::inBin));

    assertThat(space.ids("/bin")).containsExactly(top.position().id());
    assertThat(space.lookUp(List.of(), List.of(top.tag(), file.entry().tag()))).isEmpty();
    assertThat(space.listed(file.id()).entry()).isEqualTo(file.entry().encode());
    assertThat(List.of(space.usage().stored(), space.usage().binned())).containsExactly(0L, LENGTH);
    refused(404, "in its bin", space.call(READER, "/entries/" + inner + "/children").get());
    refused(404, "no file", byId(MANAGER, file.id()));
    refused(404, "no such file", file(READER, file.id(), "/versions/1/header").get());
    refused(404, "no such file", file(MANAGER, file.id(), "/versions/1/payload").get());
    refused(404, "no such file", prune(MANAGER, file.id(), 2));
    refused(409, "in the bin", space.commit(late));
    refused(409, "in the bin", space.send(EDITOR, space.newFolder(inner, "b")));
    refused(
        409, "in the bin", space.send(EDITOR, space.next(file.entry(), at -> at.under(space.id))));

    space.mkdir(space.id, "top");
    refused(
        409, "name is taken", space.send(COLLEAGUE, space.next(removed, at -> at.under(space.id))));
    ok(space.send(COLLEAGUE, space.sign(removed.position().under(space.id), "back")));
    ok(space.commit(late));
    assertThat(List.of(space.usage().stored(), space.usage().binned()))
        .containsExactly(2 * LENGTH, 0L);
    assertThat(kinds(top.position().id())).containsExactly("folder-made", "remove", "restore");
  }

  @Test
  void aManagerPurgesAFolderAndTheFeedKeepsAllThatItHeld() throws IOException, SQLException {
    int objects = home.store().objects(".payload").size();
    Entry top = space.make(space.newFolder(space.id, "top"));
    String topId = top.position().id();
    space.write(EDITOR, space.newFile(space.mkdir(topId, "inner"), "a"));
    Entry binned =
        space.make(
            space.next(space.write(EDITOR, space.newFile(topId, "b")).entry(), Position::inBin));
    refused(404, "not in the bin", space.purge(MANAGER, topId));
    Entry removed = space.make(space.next(top, Position::inBin));
    ChangeFeed before = space.feed("", 0);

    refused(403, "Only a manager", space.purge(EDITOR, topId));
    refused(403, "Only a manager", space.purge("admin", topId));
    ok(space.purge(MANAGER, topId));

    List<ListedEntry> purged = space.feed(before.feed(), before.through()).entries();
    assertThat(purged)
        .allMatch(ListedEntry::purged)
        .extracting(ListedEntry::entry)
        .containsExactlyInAnyOrderElementsOf(
            before.entries().stream().map(ListedEntry::entry).toList());
    assertThat(space.ids("/bin")).isEmpty();
    assertThat(space.usage().total()).isZero();
    assertThat(home.store().objects(".payload")).hasSize(objects);
    refused(409, "purged", space.send(EDITOR, space.next(removed, at -> at.under(space.id))));
    refused(409, "purged", space.send(EDITOR, space.next(binned, at -> at.under(space.id))));
    assertCountsAreTrue();
  }

  @Test
  void theSweeperFinishesALargeFolderAndPurgesWhatHasHadItsTime() throws IOException, SQLException {
    Entry large = space.make(space.newFolder(space.id, "large"));
    ok(
        space.send(
            EDITOR,
            IntStream.range(0, 520)
                .mapToObj(i -> space.newFolder(large.position().id(), "f" + i))
                .toArray(Entry[]::new)));
    Entry old =
        space.make(
            space.next(
                space.write(EDITOR, space.newFile(space.id, "old")).entry(), Position::inBin));
    Entry recent =
        space.make(space.next(space.make(space.newFolder(space.id, "recent")), Position::inBin));
    space.make(space.next(large, Position::inBin));
    practice
        .database()
        .execute(
            "update space_entry set kept_until = changed where id = '" + old.position().id() + "'");
    ok(space.purge(MANAGER, large.position().id()));

    assertThat(unpurged()).as("one request deletes at most 500").isGreaterThanOrEqualTo(22);
    assertThat(space.ids("/bin")).containsExactly(recent.position().id());
    refused(409, "purged", space.send(EDITOR, space.next(old, at -> at.under(space.id))));
    home.node(Side.GATEWAY).runTimer(FileSweeperBean.class);

    assertThat(unpurged()).isEqualTo(1);
    assertThat(space.usage().total()).isZero();
    assertThat(practice.trail(old.position().id()).getLast())
        .matches(event -> event.is(AuditKind.PURGE) && event.actor().equals(Named.SYSTEM));
  }

  @Test
  void aManagerOrAnOwnerPrunesAllButTheLatestVersion() throws IOException, SQLException {
    PlainSpace.Version first = space.write(EDITOR, space.newFile(space.id, "a"));
    String id = space.writeNext(EDITOR, space.writeNext(EDITOR, first)).id();

    refused(403, "only a manager", prune(EDITOR, id, 2));
    refused(403, "only a manager", prune("admin", id, 2));
    assertThat(ok(prune(MANAGER, id, 2)).as(Pruned.class).versions()).isEqualTo(1);
    assertThat(ok(prune(MANAGER, id, 99)).as(Pruned.class).versions()).isEqualTo(1);
    assertThat(versions(READER, id)).extracting(FileInfo::version).containsExactly(3L);
    assertThat(space.usage().stored()).isEqualTo(LENGTH);
    assertThat(kinds(id)).endsWith("write", "prune", "prune");

    Roleseal owner = home.clients().as(EDITOR);
    WholeFiles.put(owner, space.name, new byte[1], READER);
    String own = WholeFiles.put(owner, space.name, new byte[2], READER).id();
    refused(403, "Only its owner", prune("admin", own, 2));
    ok(prune(EDITOR, own, 2));
    assertThat(versions(READER, own)).extracting(FileInfo::version).containsExactly(2L);
    assertThat(WholeFiles.get(home.clients().as(READER), space.name)).hasSize(2);
    assertCountsAreTrue();
  }

  @Test
  void aManagerRecallsAsTheOwnerAndAnAdministratorBindsThemToo() throws IOException, SQLException {
    PlainSpace.Version version = space.write(EDITOR, space.newFile(space.id, "a"));
    String id = version.id();
    refused(403, "only a manager", recall(EDITOR, id));
    refused(
        403,
        "Only a manager",
        home.call(EDITOR, "/gateway/recalls").post(new RecallRequest(version.stanza().body())));
    ChangeFeed before = space.feed("", 0);

    ok(recall(MANAGER, id));
    assertThat(isRecalled(version.stanza())).isTrue();
    assertThat(space.feed(before.feed(), before.through()).entries())
        .singleElement()
        .matches(ListedEntry::recalled);
    assertThat(Revocation.in(Instant.now(), practice.trail(id).getLast()).orElseThrow().byOwner())
        .isTrue();
    refused(403, "was recalled", file(EDITOR, id, "/versions/1/payload").get());
    ok(file(MANAGER, id, "/versions/1/payload").get());

    ok(recall("admin", id));
    refused(403, "by an administrator", file(MANAGER, id, "/versions/1/payload").get());
    ok(file("admin", id, "/unrecall").send("POST", BodyPublishers.noBody()));
    ok(file(MANAGER, id, "/versions/1/payload").get());
    assertThat(space.listed(id).recalled()).isTrue();
    space.writeNext(EDITOR, version);
    assertThat(space.listed(id).recalled()).isFalse();
  }

  @Test
  void aManagersRecallThatARestoreLostIsAppliedAgainAsTheOwners() throws IOException, SQLException {
    PlainSpace.Version version = space.write(EDITOR, space.newFile(space.id, "a"));
    Named manager = new Named(home.clients().as(MANAGER).me().id(), MANAGER);
    Event lost =
        new Event(AuditKind.RECALL)
            .by(manager)
            .subject(manager.id(), MANAGER)
            .file(SpaceMention.of(space.id, version.id()));
    byte[] order =
        Json.write(new Revocations(List.of(lost.revocation(Instant.now()).orElseThrow())));
    practice
        .database()
        .execute(
            "insert into operator_order (id, placed, kind, argument) values ('%s', current_timestamp, '%s', '%s')"
                .formatted(
                    Ids.random(), OrderEntity.REAPPLY, new String(order, StandardCharsets.UTF_8)));
    home.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);

    assertThat(isRecalled(version.stanza())).isTrue();
    assertThat(space.listed(version.id()).recalled()).isTrue();
    ok(file(MANAGER, version.id(), "/versions/1/payload").get());
  }

  private long unpurged() {
    return space.feed("", 0).entries().stream().filter(entry -> !entry.purged()).count();
  }
}
