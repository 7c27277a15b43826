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
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.Usage;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.wire.erasure.HoldRequest;
import org.roleseal.api.wire.erasure.PlacedHolds;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.fixture.Call;

class CommitRulesTest extends InASpace {
  @Test
  void aNewVersionTakesNoFileOutOfAHeldFolder() throws IOException {
    String held = space.mkdir(space.id, "held");
    String below = space.mkdir(held, "below");
    Entry first = space.write(EDITOR, space.newFile(held, "visits.csv")).entry();
    String hold =
        ok(home.call(MANAGER, "/gateway/holds").post(new HoldRequest(null, space.id, held, "Case")))
            .as(PlacedHolds.class)
            .holds()
            .getFirst()
            .id();

    refused(
        403, "under a hold", space.commit(space.draft(EDITOR, secondVersionIn(space.id, first))));
    space.write(EDITOR, secondVersionIn(below, first));

    assertThat(space.children(below)).containsExactly(first.position().id());
    ok(home.call(MANAGER, "/gateway/holds/" + hold).send("DELETE", BodyPublishers.noBody()));
  }

  @Test
  void versionsHaveOneHistoryAndAStaleWriterLearnsWhoWasFirst() throws IOException {
    PlainSpace.Version first = space.write(EDITOR, space.newFile(space.id, "visits.csv"));
    PlainSpace.Draft stale =
        space.draft(EDITOR, space.next(first.entry(), Position::withNextVersion));
    PlainSpace.Draft winner =
        space.draft(COLLEAGUE, space.next(first.entry(), Position::withNextVersion));
    FileInfo stored = ok(space.commit(winner)).as(FileInfo.class);

    refused(409, "'cora' wrote version 2", space.commit(stale));
    refused(
        409,
        "name is taken",
        space.commit(space.draft(EDITOR, space.newFile(space.id, "Visits.csv"))));
    assertThat(ok(space.commit(winner)).as(FileInfo.class)).isEqualTo(stored);
    assertThat(List.of(stored.name(), stored.ownerId(), stored.owner()))
        .containsExactly(first.id(), space.id, space.name);
    assertThat(versions(READER, first.id()))
        .extracting(one -> one.space().writer())
        .containsExactly(EDITOR, COLLEAGUE);
    assertThat(space.listed(first.id()).size()).isEqualTo(100);
    assertThat(practice.trail(first.id()))
        .extracting(event -> event.kind() + " " + event.file().name())
        .containsExactly(
            "write /" + space.id + "/" + first.id(), "write /" + space.id + "/" + first.id());
    refused(404, "no file", byId(OUTSIDER, first.id()));
    refused(404, "no such file", file(OUTSIDER, first.id(), "/versions/1/payload").get());
  }

  @Test
  void listingsOfOwnFilesAndHandOversLeaveASpacesFilesOut() throws IOException {
    String id = space.write(EDITOR, space.newFile(space.id, "a")).id();

    for (String route :
        List.of(
            "/files",
            "/files/own",
            "/files/folder",
            "/files?prefix=" + id.substring(0, 4),
            "/files/search?text=" + id,
            "/files/versions?role=nurse",
            "/bin")) {
      for (String account : List.of(READER, "admin")) {
        assertThat(ok(home.call(account, "/gateway" + route).get()).body()).doesNotContain(id);
      }
    }
    refused(404, "no file", home.call(EDITOR, "/gateway/files?name=" + id).get());
    assertThat(ok(home.call("admin", "/gateway/hand-overs/owners").get()).body())
        .doesNotContain(space.id);
    for (String account : List.of(EDITOR, MANAGER, "admin")) {
      refused(
          403,
          "belongs to the space",
          file(account, id, "").send("DELETE", BodyPublishers.noBody()));
    }
  }

  @Test
  void theRightAndTheArchiveAreCheckedAgainAtTheCommit() throws IOException {
    PlainSpace.Draft leavers = space.draft(EDITOR, space.newFile(space.id, "a"));
    PlainSpace.Draft late = space.draft(COLLEAGUE, space.newFile(space.id, "b"));
    practice.spaces().deny(space.name, Grantee.user(EDITOR));
    refused(403, "may not edit", space.commit(leavers));

    practice.spaces().archive(space.name);
    refused(403, "archived", space.commit(late));
    refused(403, "archived", space.send(MANAGER, space.newFolder(space.id, "c")));
    refused(403, "archived", begin(MANAGER, 1));
    practice.spaces().unarchive(space.name);
    ok(space.commit(late));
    refused(403, "may not edit", begin(READER, 1));
  }

  @Test
  void aHeaderMayLeaveOutAPartnerButNameNoMoreThanTheSpace() throws IOException {
    Sealer atHome = space.sealer(EDITOR);
    letTheLabIn();
    PlainSpace.Draft toTheLab = space.draft(EDITOR, space.newFile(space.id, "a"));
    ok(space.commit(space.draft(EDITOR, space.newFile(space.id, "b"), atHome)));
    takeTheLabOff();

    refused(409, "does not have today", space.commit(toTheLab));
    Sealer toARole = practice.sealer(EDITOR, boards -> boards.policy(List.of(READER)), null);
    refused(
        409,
        "does not have today",
        space.commit(space.draft(EDITOR, space.newFile(space.id, "c"), toARole)));
    Sealer expiring = practice.sealer(EDITOR, this::spacesPolicy, Instant.now().plusSeconds(600));
    refused(
        400,
        "no expiry",
        space.commit(space.draft(EDITOR, space.newFile(space.id, "d"), expiring)));
  }

  @Test
  void theHeaderTheEntryAndTheUploadMustBeOfOneVersion() throws IOException {
    PlainSpace.Draft a = space.draft(EDITOR, space.newFile(space.id, "a"));
    PlainSpace.Draft b = space.draft(EDITOR, space.newFile(space.id, "b"));
    String id = a.commit().fileId();
    Bytes entry = a.commit().entry();
    Sealed sealed = a.version().sealed();
    Bytes asColleagues =
        space.header(
            space.sealer(EDITOR), id, 1, sealed, space.authorship(COLLEAGUE, id, 1, sealed));
    Entry forged = space.signWith(SigningKey.generate(), a.version().entry().position(), "a");

    refused(
        422,
        "another file or version",
        space.commit(a, new Commit(id, 1, b.commit().header(), null, entry)));
    refused(
        400,
        "not that of the version",
        space.commit(a, new Commit(id, 1, a.commit().header(), null, b.commit().entry())));
    refused(
        422,
        "forged",
        space.commit(a, new Commit(id, 1, a.commit().header(), null, forged.encode())));
    refused(400, "next entry", space.commit(a, new Commit(id, 1, a.commit().header())));
    refused(400, "another entry", space.commit(a, b.commit()));
    refused(403, "someone else's", space.commit(a, new Commit(id, 1, asColleagues, null, entry)));
    assertThat(space.children(space.id)).isEmpty();
    ok(space.commit(a));
  }

  @Test
  void anOwnFileCannotHaveASpacesRoleOrItsPlace() throws IOException {
    Sealed sealed = Sealed.of(1);
    String upload = sealed.send(home, EDITOR, space.name, null);
    String id = home.call(EDITOR, "/gateway/uploads/" + upload).get().as(Upload.class).fileId();
    Binding own = new Binding(new Place.OwnName(Bytes.random(32)), sealed.digest());
    Sealer toARole = practice.sealer(EDITOR, boards -> boards.policy(List.of(READER)), null);

    for (Bytes header :
        List.of(
            space.sealer(EDITOR).header(sealed.key(), own, Instant.now()).encode(),
            space.header(toARole, id, 1, sealed, space.authorship(EDITOR, id, 1, sealed)))) {
      refused(
          400,
          "made for a space",
          home.call(EDITOR, "/gateway/uploads/" + upload + "/commit")
              .post(new Commit(id, 1, header)));
    }
  }

  @Test
  void uploadsCountAgainstTheSpacesQuotaAndNotTheWriters() throws IOException {
    Usage own = ok(home.call(EDITOR, "/gateway/usage").get()).as(Usage.class);
    space.write(EDITOR, space.newFile(space.id, "a"));
    ok(begin(EDITOR, 600_000));

    assertThat(space.usage()).isEqualTo(new Usage(LENGTH, 0, 600_000, Practice.SPACE_QUOTA));
    assertThat(ok(home.call(EDITOR, "/gateway/usage").get()).as(Usage.class)).isEqualTo(own);
    refused(413, "the space's quota of 1,000,000", begin(COLLEAGUE, 600_000));
    practice.spaces().setQuota(space.name, 2_000_000L);
    ok(begin(COLLEAGUE, 600_000));
  }

  private Policy spacesPolicy(Boards boards) {
    return boards.sealable(boards.home().space(space.id).orElseThrow());
  }

  private Call.Answer begin(String account, long length) {
    return home.call(account, "/gateway/uploads")
        .post(new UploadRequest(Ids.random(), length, null, space.id));
  }

  private Entry secondVersionIn(String folderId, Entry first) {
    return space.next(first, at -> new Position(space.id, at.id(), folderId, false, false, 2, 2));
  }
}
