package org.roleseal.cli.drive.webdav;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What litmus, which {@code WebDavIT} runs, does not try. */
class WebDavTest extends Serving {
  private static final String LOCK =
      "<lockinfo xmlns='DAV:'><lockscope><exclusive/></lockscope><locktype><write/></locktype>"
          + "</lockinfo>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bytes=2-4 | 206 | bytes 2-4/10 | 234",
        "bytes=7- | 206 | bytes 7-9/10 | 789",
        "bytes=8-99 | 206 | bytes 8-9/10 | 89",
        "bytes=-3 | 206 | bytes 7-9/10 | 789",
        "bytes=-30 | 206 | bytes 0-9/10 | 0123456789",
        "bytes=10- | 416 | bytes */10 | The file has no byte in that range.",
        "bytes=0-1,4-5 | 200 | | 0123456789",
        "bytes=- | 200 | | 0123456789"
      })
  void aRangeGivesItsBytes(String range, int status, String told, String body) throws Exception {
    HttpResponse<String> answer = send("GET", "note", "", "Range", range);

    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.headers().firstValue("Content-Range").orElse(null)).isEqualTo(told);
    assertThat(answer.body().strip()).isEqualTo(body);
  }

  @Test
  void aFileOfManyBuffersAndAnEmptyOneComeWhole() throws Exception {
    String text = "0123456".repeat(100_000);

    assertThat(status("PUT", "long", text)).isEqualTo(201);
    assertThat(status("PUT", "note", "")).isEqualTo(204);

    assertThat(send("GET", "long", "").body()).isEqualTo(text);
    assertThat(header(send("HEAD", "long", ""), "Content-Length")).isEqualTo("700000");
    assertThat(send("GET", "note", "").body()).isEmpty();
  }

  @Test
  void anETagKeepsOneVersionFromAnother() throws Exception {
    String first = header(send("HEAD", "note", ""), "ETag");
    assertThat(status("GET", "note", "", "If-None-Match", first)).isEqualTo(304);
    assertThat(status("PUT", "note", "lost", "If-None-Match", "*")).isEqualTo(412);

    String second = header(send("PUT", "note", "second", "If-Match", first), "ETag");

    assertThat(status("PUT", "note", "lost", "If-Match", first)).isEqualTo(412);
    assertThat(status("DELETE", "note", "", "If-Match", first)).isEqualTo(412);
    assertThat(send("GET", "note", "", "Range", "bytes=3-", "If-Range", first).body())
        .isEqualTo("second");
    assertThat(send("GET", "note", "", "Range", "bytes=3-", "If-Range", second).body())
        .isEqualTo("ond");
  }

  @Test
  void aPutThatBreaksOffLeavesTheOldContentAndNothingElse() throws Exception {
    sendRaw(
        "PUT /note HTTP/1.1\r\nHost: %s\r\nAuthorization: %s\r\nContent-Length: 100\r\n\r\nhalf"
            .formatted(server.url().getAuthority(), authorization()));

    assertThat(folder.resolve("note")).hasContent("0123456789");
    assertThat(folder.toFile().list()).containsExactly("note");
    assertThat(status("PUT", "note", "half", "Content-Range", "bytes 0-3/10")).isEqualTo(400);
  }

  @Test
  void aLockHoldsForEverySpellingUntilItRunsOut() throws Exception {
    String token = header(send("LOCK", "note", LOCK, "Timeout", "Second-60"), "Lock-Token");

    assertThat(status("PUT", "NOTE", "other")).isEqualTo(423);
    assertThat(status("PUT", "note", "own", "If", "(" + token + ")")).isEqualTo(204);
    now = now.plusSeconds(59);
    assertThat(status("DELETE", "note", "")).isEqualTo(423);
    now = now.plusSeconds(1);
    assertThat(status("DELETE", "note", "")).isEqualTo(204);
  }

  @Test
  void aLockInAFolderKeepsTheFolder() throws Exception {
    Files.createDirectory(folder.resolve("drafts"));
    assertThat(status("LOCK", "drafts/new", LOCK)).isEqualTo(201);

    assertThat(status("DELETE", "drafts", "")).isEqualTo(423);
    assertThat(status("MOVE", "drafts", "", "Destination", "/other")).isEqualTo(423);
    assertThat(status("PUT", "drafts/beside", "free")).isEqualTo(201);
  }

  @Test
  void namesStayTextInAListing() throws Exception {
    Files.createFile(Files.createDirectory(folder.resolve("a b+c")).resolve("<&>\"%#?"));

    assertThat(send("PROPFIND", "a%20b+c", "", "Depth", "1").body())
        .contains(
            "<D:href>/a%20b%2Bc/</D:href>",
            "<D:href>/a%20b%2Bc/%3C%26%3E%22%25%23%3F</D:href>",
            "<D:displayname>&lt;&amp;&gt;&quot;%#?</D:displayname>");
    assertThat(send("PROPFIND", "", "", "Depth", "1").body()).doesNotContain("%3C");
    assertThat(send("PROPFIND", "", "").body()).contains("%3C");
  }

  @Test
  void windowsSetsTheTimeOfChange() throws Exception {
    String time = "Tue, 04 Mar 2031 05:06:07 GMT";
    String update =
        "<propertyupdate xmlns='DAV:' xmlns:Z='urn:schemas-microsoft-com:'><set><prop>"
            + "<Z:Win32FileAttributes>00000020</Z:Win32FileAttributes>"
            + "<Z:Win32LastModifiedTime>%s</Z:Win32LastModifiedTime></prop></set></propertyupdate>";

    assertThat(send("PROPPATCH", "note", update.formatted(time)).body()).contains("200 OK");

    assertThat(Files.getLastModifiedTime(folder.resolve("note")))
        .isEqualTo(FileTime.from(Instant.parse("2031-03-04T05:06:07Z")));
    assertThat(header(send("HEAD", "note", ""), "Last-Modified")).isEqualTo(time);
    assertThat(header(send("OPTIONS", "", ""), "MS-Author-Via")).isEqualTo("DAV");
  }

  @Test
  void macOsLearnsTheRoomThatIsLeft() throws Exception {
    String query =
        "<propfind xmlns='DAV:'><prop><quota-available-bytes/><quota/></prop></propfind>";

    assertThat(send("PROPFIND", "", query, "Depth", "0").body())
        .containsPattern("<D:quota-available-bytes>\\d+</.*200 OK.*<D:quota/>.*404 Not Found");
  }
}
