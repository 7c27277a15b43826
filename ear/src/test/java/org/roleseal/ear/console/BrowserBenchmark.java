package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Folders;
import org.roleseal.client.Progress;
import org.roleseal.client.Roleseal;
import org.roleseal.client.StoredFiles;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.SpaceTab;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Server;

/**
 * For {@code scripts/bench --browser}, and in no test run. It is here for the browser's fixtures.
 */
class BrowserBenchmark {
  private static final int MIB = 256;
  private static final int SMALL_FILES = 500;
  private static final Organisation REALM = Organisation.HOSPITAL;

  @TempDir private Path disk;

  @Test
  void aLargeFileAndManySmallOnesEachWayBesideTheJavaClient() throws Exception {
    Server server =
        Organisation.start(REALM.embeddedOptions().withSetting("jvm-options", "-XX:+UseSerialGC"))
            .getFirst();
    Site site = new Site(REALM, server.url());
    site.chain("surgeon");
    Roleseal java = site.grant("surgeon", "surgeon");
    try (Browser browser = Browser.launch();
        FilesTab tab = new FilesTab(browser.signIn(REALM, server.url(), "surgeon"))) {
      tab.tab().page().setDefaultTimeout(600_000);
      for (String name : List.of("warm-up", "measured")) {
        large(tab, java.files(), name);
        small(tab, java.folders(), name + "-small");
      }
    } finally {
      server.stop();
    }
  }

  private void large(FilesTab tab, StoredFiles java, String name) throws IOException {
    Path source = Files.write(disk.resolve(name), WholeFiles.random(MIB << 20));
    tab.folder("");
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
    print(name + ", up", MIB, "MiB", stored - start, put - opened);
    print(name + ", down", MIB, "MiB", opened - stored, got - put);
  }

  /** Files of 4 KB, which come back as one zip. */
  private void small(FilesTab tab, Folders java, String name) throws IOException {
    Path source = Files.createDirectory(disk.resolve(name));
    Map<String, String> contents = new HashMap<>();
    List<Path> files = new ArrayList<>();
    for (int number = 0; number < SMALL_FILES; number++) {
      String content = Bytes.random(2048).hex();
      files.add(Files.writeString(source.resolve("record-" + number), content));
      contents.put(name + "/record-" + number, content);
    }
    tab.folder(name);
    long start = System.nanoTime();
    tab.beginSealing(files, "surgeon");
    tab.transfers().locator("[aria-busy=false]").waitFor();
    long stored = System.nanoTime();
    new SpaceTab(tab.folder("").tab()).box(name).check();
    long chosen = System.nanoTime();
    Path zip = tab.download("Download").path();
    long opened = System.nanoTime();
    java.put(source, name + "-copy", Access.to("surgeon"), Progress.NONE);
    long put = System.nanoTime();
    FolderReport fetched = java.get(name + "-copy", disk.resolve(name + "-copy"), Progress.NONE);
    long got = System.nanoTime();

    assertThat(SpaceTab.unzip(zip)).isEqualTo(contents);
    assertThat(disk.resolve(name + "-copy").toFile().list()).as("%s", fetched).hasSize(SMALL_FILES);
    print(name + ", up", SMALL_FILES, "files", stored - start, put - opened);
    print(name + ", down", SMALL_FILES, "files", opened - chosen, got - put);
    new SpaceTab(tab.tab()).box(name).uncheck();
  }

  private static void print(
      String title, int count, String unit, long browserNanos, long javaNanos) {
    System.out.printf(
        "%-20s Chromium %4.0f %s/s   Java client %4.0f %s/s   ratio %.1f%n",
        title,
        count * 1e9 / browserNanos,
        unit,
        count * 1e9 / javaNanos,
        unit,
        (double) browserNanos / javaNanos);
  }
}
