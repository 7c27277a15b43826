package org.roleseal.cli.drive.webdav;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebDavGuardsTest extends Serving {
  @Test
  void onlyThePasswordOfThisRunGetsIn() throws Exception {
    String password = server.credentials().password().reveal();
    String digest = "Digest username=\"roleseal\", uri=\"/note\", response=\"\"";

    for (String wrong :
        List.of("Basic", basic("roleseal", ""), basic("other", password), password, digest)) {
      HttpResponse<String> answer = send("GET", "note", "", "Authorization", wrong);
      assertThat(answer.statusCode()).isEqualTo(401);
      assertThat(answer.headers().allValues("WWW-Authenticate"))
          .map(challenge -> challenge.split(" ", 2)[0])
          .containsExactly("Digest", "Basic");
    }
    assertThat(send("GET", "note", "").body()).isEqualTo("0123456789");
    assertThat(password).hasSize(32).isNotEqualTo(new Credentials().password().reveal());
  }

  @ParameterizedTest
  @CsvSource({
    "Host: 127.0.0.1:PORT, 200",
    "Host: LocalHost:PORT, 200",
    "Host: files.example:PORT, 403",
    "Host: localhost.example:PORT, 403",
    "Host: 127.0.0.1, 403",
    "Accept: */*, 403"
  })
  void aForeignHostIsRefusedEvenWithThePassword(String host, int status) throws Exception {
    String request = "GET /note HTTP/1.1\r\n%s\r\nAuthorization: %s\r\n\r\n";

    String answer = sendRaw(request.formatted(host.replace("PORT", "" + port()), authorization()));

    assertThat(answer).startsWith("HTTP/1.1 " + status);
  }

  @ParameterizedTest
  @CsvSource({
    "Origin, https://files.example",
    "Origin, http://127.0.0.1:1",
    "Origin, null",
    "Sec-Fetch-Site, cross-site",
    "Sec-Fetch-Site, same-site"
  })
  void aPageIsRefusedAndIsNotAskedForThePassword(String name, String value) throws Exception {
    assertThat(status("DELETE", "note", "", name, value)).isEqualTo(403);
    assertThat(status("GET", "note", "", name, value, "Authorization", "none")).isEqualTo(403);
    assertThat(status("GET", "note", "", "Origin", "http://localhost:" + port())).isEqualTo(200);
  }

  @Test
  void aPageThatIsStoredDoesNotRun() throws Exception {
    Files.writeString(folder.resolve("page.html"), "<script>alert(1)</script>");

    HttpResponse<String> answer = send("GET", "page.html", "");

    assertThat(header(answer, "Content-Type")).isEqualTo("application/octet-stream");
    assertThat(header(answer, "Content-Disposition")).isEqualTo("attachment");
    assertThat(header(answer, "X-Content-Type-Options")).isEqualTo("nosniff");
    assertThat(header(answer, "Content-Security-Policy")).startsWith("sandbox;");
    assertThat(header(answer, "Cache-Control")).isEqualTo("no-store");
    assertThat(header(send("GET", "", ""), "Content-Type")).startsWith("text/plain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../secret", "%2e%2e/secret", "..%2fsecret", "note%00", "%ff"})
  void noAddressLeadsOutOfTheFolder(String path) throws Exception {
    assertThat(status("GET", path, "")).isEqualTo(400);
    assertThat(status("COPY", "note", "", "Destination", "/" + path)).isEqualTo(400);
    assertThat(outside.resolve("secret")).hasContent("not served");
  }

  @Test
  void nothingGoesToAnotherServerOrIntoItself() throws Exception {
    Files.createDirectories(folder.resolve("a/b"));

    assertThat(status("MOVE", "note", "", "Destination", "http://files.example/x")).isEqualTo(502);
    assertThat(status("COPY", "a", "", "Destination", "/a/b/c")).isEqualTo(403);
    assertThat(status("MOVE", "a/b", "", "Destination", "/a")).isEqualTo(403);
    assertThat(status("DELETE", "", "")).isEqualTo(403);
    assertThat(folder.resolve("a/b")).isEmptyDirectory();
    assertThat(folder.resolve("note")).exists();
  }

  @Test
  void xmlIsReadWithinLimitsAndWithoutEntities() throws Exception {
    String entity =
        "<!DOCTYPE a [<!ENTITY e SYSTEM '%s'>]><propertyupdate xmlns='DAV:'><set><prop><x>&e;</x>"
                .formatted(outside.resolve("secret").toUri())
            + "</prop></set></propertyupdate>";
    String query = "<propfind xmlns='DAV:'><allprop/>%s</propfind>";

    assertThat(status("PROPPATCH", "note", entity)).isEqualTo(400);
    assertThat(status("PROPFIND", "note", query.formatted(nested(49)))).isEqualTo(207);
    assertThat(status("PROPFIND", "note", query.formatted(nested(50)))).isEqualTo(400);
    assertThat(status("PROPFIND", "note", query.formatted(" ".repeat(65_536)))).isEqualTo(413);
    assertThat(status("PUT", "note", "", "If", "(<unfinished")).isEqualTo(400);
  }

  @Test
  void propertiesCannotFillTheMemory() throws Exception {
    String update =
        "<propertyupdate xmlns='DAV:'><set><prop><p%d>%s</p%1$d></prop></set></propertyupdate>";
    int kept = 0;

    while (kept < 200
        && status("PROPPATCH", "note", update.formatted(kept, "x".repeat(60_000))) == 207) {
      kept++;
    }

    assertThat(kept).isBetween(130, 140);
  }

  @Test
  void aDriveThatIsReadOnlyTakesNoChangeAndOffersNoLock() throws Exception {
    Path zip = outside.resolve("fixed.zip");
    try (FileSystem writable = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      Files.writeString(writable.getPath("/note"), "fixed");
    }
    try (FileSystem fixed = FileSystems.newFileSystem(zip, Map.of("accessMode", "readOnly"))) {
      server.close();
      server = new WebDavServer(fixed.getPath("/"), 0, InstantSource.system(), _ -> {});

      for (String method : List.of("PUT", "MKCOL", "DELETE", "COPY", "MOVE", "PROPPATCH", "LOCK")) {
        assertThat(status(method, "note", "", "Destination", "/other")).isEqualTo(403);
      }
      assertThat(header(send("OPTIONS", "", ""), "DAV")).isEqualTo("1");
      assertThat(send("PROPFIND", "", "", "Depth", "1").body()).contains("<D:href>/note</D:href>");
    }
  }

  private static String nested(int levels) {
    return "<a>".repeat(levels) + "</a>".repeat(levels);
  }

  private int port() {
    return server.url().getPort();
  }
}
