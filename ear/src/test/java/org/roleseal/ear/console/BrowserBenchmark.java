package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.Progress;
import org.roleseal.client.StoredFiles;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Site;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Server;

/**
 * For {@code scripts/bench --browser}, and in no test run. It is here for the browser's fixtures.
 */
class BrowserBenchmark {
  private static final int MIB = 256;
  private static final Organisation REALM = Organisation.HOSPITAL;

  @TempDir private Path disk;

  @Test
  void aFileEachWayBesideTheJavaClient() throws Exception {
    Server server =
        Organisation.start(REALM.embeddedOptions().withSetting("jvm-options", "-XX:+UseSerialGC"))
            .getFirst();
    Site site = new Site(REALM, server.url());
    site.chain("surgeon");
    StoredFiles java = site.grant("surgeon", "surgeon").files();
    try (Browser browser = Browser.launch();
        FilesTab tab = new FilesTab(browser.signIn(REALM, server.url(), "surgeon"))) {
      tab.folder("").tab().page().setDefaultTimeout(600_000);
      for (String name : List.of("warm-up", "measured")) {
        Path source = Files.write(disk.resolve(name), WholeFiles.random(MIB << 20));
        long start = System.nanoTime();
        tab.beginSealing(List.of(source), "surgeon");
        tab.transfers().locator("[aria-busy=false]").waitFor();
        long stored = System.nanoTime();
        Path download = tab.download("Download " + name).path();
        long opened = System.nanoTime();
        FileInfo copy = java.put(name + "-copy", Access.to("surgeon"), source, Progress.NONE);
        long put = System.nanoTime();
        java.download(copy, disk.resolve(copy.name()), Progress.NONE);
        long got = System.nanoTime();

        assertThat(Files.mismatch(download, source)).isEqualTo(-1);
        print(name + ", up", stored - start, put - opened);
        print(name + ", down", opened - stored, got - put);
      }
    } finally {
      server.stop();
    }
  }

  private static void print(String title, long browserNanos, long javaNanos) {
    System.out.printf(
        "%-15s Chromium %4.0f MiB/s   Java client %4.0f MiB/s   ratio %.1f%n",
        title, MIB * 1e9 / browserNanos, MIB * 1e9 / javaNanos, (double) browserNanos / javaNanos);
  }
}
