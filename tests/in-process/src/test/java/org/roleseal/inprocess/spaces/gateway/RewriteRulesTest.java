package org.roleseal.inprocess.spaces.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.inprocess.spaces.gateway.Practice.EDITOR;
import static org.roleseal.inprocess.spaces.gateway.Practice.MANAGER;
import static org.roleseal.inprocess.spaces.gateway.Practice.READER;
import static org.roleseal.inprocess.spaces.gateway.Practice.ok;
import static org.roleseal.inprocess.spaces.gateway.Practice.refused;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.api.wire.spaces.Move;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.Authorship;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.WholeFiles;

class RewriteRulesTest extends InASpace {
  private final String rewriteId = Ids.random();

  @Test
  void aManagerWritesPendingHeadersAgainInTheBinToo() throws IOException, SQLException {
    PlainSpace.Version first = space.write(EDITOR, space.newFile(space.id, "a"));
    PlainSpace.Version second = space.writeNext(EDITOR, first);
    ok(recall(MANAGER, space.write(EDITOR, space.newFile(space.id, "recalled")).id()));
    space.make(space.next(second.entry(), Position::inBin));
    assertThat(pending()).isEmpty();
    letTheLabIn();
    assertThat(pending()).containsExactly(first.id() + "/1", first.id() + "/2");

    ok(file(MANAGER, first.id(), "/versions/1/header").get());
    refused(404, "no such file", stage(EDITOR, first, headerFor(first, first.authorship()), null));
    Authorship managers = space.authorship(MANAGER, first.id(), 1, first.sealed());
    refused(400, "first writer", stage(MANAGER, first, headerFor(first, managers), null));
    Bytes wider = headerFor(first, first.authorship());
    ok(stage(MANAGER, first, wider, null));
    ok(commit(MANAGER, first.id(), new Rewrite(null)));
    assertThat(pending()).containsExactly(first.id() + "/2");
    assertThat(isRecalled(first.stanza())).isFalse();

    takeTheLabOff();
    assertThat(pending()).containsExactly(first.id() + "/1");
    var shared =
        new PlainSpace.Version(
            first.entry(), first.sealed(), first.authorship(), PlainSpace.stanzaOf(wider));
    Bytes narrower = headerFor(first, first.authorship());
    ok(stage(MANAGER, shared, narrower, null));
    ok(commit(MANAGER, first.id(), new Rewrite(null)));
    assertThat(pending()).isEmpty();
    assertThat(isRecalled(shared.stanza())).isTrue();
    assertThat(isRecalled(PlainSpace.stanzaOf(narrower))).isFalse();
  }

  @Test
  void aRekeyTakesEveryVersionAndRecallsTheOldHeaders() throws IOException, SQLException {
    PlainSpace.Version first = space.write(EDITOR, space.newFile(space.id, "a"));
    PlainSpace.Version second = space.writeNext(EDITOR, first);
    refused(403, "only a manager", commit(EDITOR, first.id(), new Rewrite(null)));
    stageRekey(second);
    refused(409, "try again", commit(MANAGER, first.id(), new Rewrite(null)));
    stageRekey(first);
    ok(commit(MANAGER, first.id(), new Rewrite(null)));

    assertThat(List.of(isRecalled(first.stanza()), isRecalled(second.stanza()))).containsOnly(true);
    assertThat(versions(READER, first.id())).hasSize(2).noneMatch(FileInfo::recalled);
    assertThat(space.usage().total()).isEqualTo(2 * LENGTH);
    assertCountsAreTrue();
  }

  @Test
  void aFileMovesBetweenSpacesWithAllItsVersionsOrNotAtAll() throws IOException, SQLException {
    PlainSpace other = practice.newSpace();
    PlainSpace.Version first = space.write(EDITOR, space.newFile(space.id, "a"));
    PlainSpace.Version second = space.writeNext(EDITOR, first);
    String id = Ids.random();
    Entry arrival = other.sign(new Position(other.id, id, other.id, false, false, 1, 2), "a");
    var move =
        new Rewrite(
            null,
            new Move(id, arrival.encode(), space.next(second.entry(), Position::inBin).encode()));

    ok(stage(MANAGER, second, headerIn(other, id, 2, second.sealed()), null));
    refused(409, "Version 1 has no new header", commit(MANAGER, first.id(), move));
    ok(stage(MANAGER, first, headerIn(other, id, 1, first.sealed()), null));
    practice.spaces().setQuota(other.name, LENGTH);
    refused(413, "quota", commit(MANAGER, first.id(), move));
    assertThat(space.children(space.id)).containsExactly(first.id());
    assertThat(other.children(other.id)).isEmpty();
    practice.spaces().setQuota(other.name, null);
    FileInfo moved = ok(commit(MANAGER, first.id(), move)).as(FileInfo.class);

    assertThat(ok(commit(MANAGER, first.id(), move)).as(FileInfo.class).id())
        .isEqualTo(moved.id())
        .isEqualTo(id);
    refused(404, "no such file", commit(EDITOR, first.id(), move));
    assertThat(space.listed(first.id()).purged()).isTrue();
    assertThat(List.of(space.usage().total(), other.usage().stored()))
        .containsExactly(0L, 2 * LENGTH);
    assertThat(versions(READER, id))
        .extracting(FileInfo::ownerId)
        .containsExactly(other.id, other.id);
    assertThat(List.of(isRecalled(first.stanza()), isRecalled(second.stanza()))).containsOnly(true);
    refused(404, "no file", byId(MANAGER, first.id()));
    assertThat(kinds(id)).containsExactly("move");
    assertCountsAreTrue();
  }

  @Test
  void aFileMovesOutToItsManagerAndBackInButNotPastAnAdministratorsRecall()
      throws IOException, SQLException {
    PlainSpace.Version version = space.write(EDITOR, space.newFile(space.id, "a"));
    Sealed sealed = version.sealed();
    String ownId = Ids.random();
    var identity = new FileIdentity(home.clients().as(MANAGER).me().id(), space.name, ownId, 1);
    Bytes own =
        practice
            .sealer(MANAGER, boards -> boards.policy(List.of(READER)), null)
            .header(
                sealed.key(), Binding.of(sealed.key(), identity, sealed.digest()), Instant.now())
            .encode();
    ok(stage(MANAGER, version, own, null));
    Bytes removal = space.next(version.entry(), Position::inBin).encode();
    var out = new Rewrite(space.name, new Move(ownId, null, removal));
    ok(commit(MANAGER, version.id(), out));
    assertThat(ok(commit(MANAGER, version.id(), out)).as(FileInfo.class).id()).isEqualTo(ownId);
    assertThat(WholeFiles.get(home.clients().as(READER), space.name)).hasSize(100);
    assertThat(space.usage().total()).isZero();

    Entry arrival = space.newFile(space.id, "a");
    String id = arrival.position().id();
    var back = new Rewrite(null, new Move(id, arrival.encode(), null));
    ok(
        file(MANAGER, ownId, "/rewrites/" + rewriteId + "/versions/1")
            .put(
                new Replacement(
                    PlainSpace.stanzaOf(own).capsuleId(), headerIn(space, id, 1, sealed), null)));
    ok(recall("admin", ownId));
    refused(403, "by an administrator", commit(MANAGER, ownId, back));
    ok(file("admin", ownId, "/unrecall").send("POST", BodyPublishers.noBody()));
    ok(commit(MANAGER, ownId, back));

    assertThat(space.children(space.id)).containsExactly(id);
    assertThat(space.usage().stored()).isEqualTo(LENGTH);
    assertThat(isRecalled(PlainSpace.stanzaOf(own))).isTrue();
    refused(404, "no file", byId(MANAGER, ownId));
    assertThat(practice.trail(id))
        .singleElement()
        .asString()
        .contains("from the own file " + ownId);
    assertCountsAreTrue();
  }

  private List<String> pending() {
    return ok(space.call(MANAGER, "/pending").get()).as(FilePage.class).items().stream()
        .map(one -> one.id() + "/" + one.version())
        .toList();
  }

  private Bytes headerFor(PlainSpace.Version version, Authorship authorship) throws IOException {
    return space.header(
        space.sealer(MANAGER), version.id(), version.number(), version.sealed(), authorship);
  }

  private static Bytes headerIn(PlainSpace target, String id, long number, Sealed sealed)
      throws IOException {
    return target.header(
        target.sealer(MANAGER), id, number, sealed, target.authorship(MANAGER, id, number, sealed));
  }

  private void stageRekey(PlainSpace.Version version) throws IOException {
    Sealed again = Sealed.of(100);
    String upload = again.send(home, MANAGER, version.id(), space.id);
    ok(stage(MANAGER, version, headerIn(space, version.id(), version.number(), again), upload));
  }

  private Call.Answer stage(
      String account, PlainSpace.Version version, Bytes header, String uploadId) {
    return file(account, version.id(), "/rewrites/" + rewriteId + "/versions/" + version.number())
        .put(new Replacement(version.stanza().capsuleId(), header, uploadId));
  }

  private Call.Answer commit(String account, String id, Rewrite rewrite) {
    return file(account, id, "/rewrites/" + rewriteId).post(rewrite);
  }
}
