package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.ear.fixture.Archive;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.BrowserMemory;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.fixture.WholeFiles;

/** Files too large for a browser's memory, on a server whose tokens run out in three seconds. */
@Tag("long")
@Isolated("It measures the memory of every Chromium")
class BrowserTransfersIT {
  private static final int MIB = 1 << 20;
  private static final double LONG_PATIENCE_MILLIS = 600_000;

  private static Archive archive;
  private static Browser browser;
  private static FilesTab keeper;

  private final String folder = Staff.unique("large");
  @TempDir Path disk;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.launch();
    archive = Archive.shared();
    keeper = new FilesTab(browser.signIn(Organisation.HASTY, archive.valve.url(), "admin"));
  }

  @AfterAll
  static void stop() {
    try (Browser _ = browser;
        FilesTab _ = keeper) {
      // Closing the tab fails if any test made the page misbehave.
    }
  }

  @Test
  void aTransferOutlivesItsTokenAndItsConnection() throws IOException {
    Path source = source("scan", 20);
    archive.valve.up.stallAtPart(0);
    keeper.folder(folder).beginSealing(List.of(source), "surgeon");
    archive.valve.up.awaitStall(new CompletableFuture<>());
    // Longer than a token lasts. The page is served meanwhile, as it would not be in a sleep.
    keeper.tab().page().waitForTimeout(3500);
    keeper.tab().assertAccessible();
    keeper.tab().screenshot("transfer");
    archive.valve.up.cut();
    keeper.says(FilesTab.STORED);

    archive.valve.down.stallAfter(15 * MIB);
    Download download = beginDownload();
    archive.valve.down.awaitStall(new CompletableFuture<>());
    archive.valve.down.cut();
    keeper.says("Opened and verified.");

    assertThat(download.url()).contains("/downloads/");
    assertThat(Files.mismatch(download.path(), source)).isEqualTo(-1);
    assertThat(Files.mismatch(fetched("scan"), source)).isEqualTo(-1);
    assertThat(keeper.tab().page().evaluate("caches.keys()")).isEqualTo(List.of());
  }

  @Test
  void aCancelledUploadLeavesNothing() throws IOException {
    long before = uploading();
    archive.valve.up.stallAtPart(0);
    keeper.folder(folder).beginSealing(List.of(source("scan", 20)), "surgeon");
    archive.valve.up.awaitStall(new CompletableFuture<>());
    assertThat(uploading()).isGreaterThan(before);

    keeper.tab().button("Cancel scan").click();
    archive.valve.up.cut();

    keeper.says("Cancelled.");
    assertThat(uploading()).isEqualTo(before);
    assertThat(archive.keeper.ok("ls", folder, "--json").json()).isEmpty();
  }

  @Test
  void aCancelledDownloadIsNoFile() throws IOException {
    archive.keeper.ok("put", source("scan", 20), "--as", folder + "/scan", "--to", "surgeon");
    archive.valve.down.stallAfter(16 * MIB);
    keeper.folder(folder);
    Download download = beginDownload();
    archive.valve.down.awaitStall(new CompletableFuture<>());

    keeper.tab().button("Cancel scan").click();

    keeper.says("Cancelled.");
    archive.valve.down.cut();
    assertThat(download.failure()).isNotNull();
  }

  /** A reader who controls the store can make every chunk authentic, but not the signed digest. */
  @ParameterizedTest
  @ValueSource(ints = {1, 12, 70})
  void contentThatItsWriterDidNotSignNeverBecomesAFile(int mebibytes) throws Exception {
    Path source = source("scan", mebibytes);
    Path payload =
        archive.payloadOf(
            () -> archive.keeper.ok("put", source, "--as", folder + "/scan", "--to", "surgeon"));
    Roleseal reader = archive.keeper.client();
    Header header =
        Header.read(new ByteArrayInputStream(WholeFiles.sealedCopy(reader, folder + "/scan")));
    try (OutputStream out = Files.newOutputStream(payload)) {
      Payload.seal(
          FileKey.of(reader.stanzas().unwrap(header.stanzas()).fileKey()),
          new ByteArrayInputStream(new byte[mebibytes * MIB]),
          out);
    }
    List<Download> begun = new ArrayList<>();
    Consumer<Download> note = begun::add;
    keeper.tab().page().onDownload(note);

    keeper.folder(folder).tab().button("Download scan").click();

    PlaywrightAssertions.assertThat(keeper.transfers().locator(".transfer").first())
        .containsText("not what its writer signed");
    keeper.tab().page().offDownload(note);
    assertThat(begun).as("downloads, of which Firefox would keep a part").isEmpty();
  }

  /** The smaller file lets the browser's buffers and heaps reach their working size. */
  @Test
  void aGibibytePassesBothWaysAndTheBrowsersMemoryDoesNotGrowWithIt() throws Exception {
    keeper.folder(folder);
    keeper.tab().page().setDefaultTimeout(LONG_PATIENCE_MILLIS);
    long small = BrowserMemory.peakDuring(() -> bothWays(128));
    long large = BrowserMemory.peakDuring(() -> bothWays(1024));

    System.out.printf(
        "Chromium's peak: %d MiB at 128 MiB, %d MiB at 1 GiB%n", small / MIB, large / MIB);
    assertThat(large - small).isLessThan(200L * MIB);
  }

  /** A large download begins while the rest of the file is still on its way. */
  private static Download beginDownload() {
    return keeper.tab().page().waitForDownload(keeper.tab().button("Download scan")::click);
  }

  private Void bothWays(int mebibytes) throws IOException {
    Path source = source("up-" + mebibytes, mebibytes);
    archive.keeper.ok("put", source, "--as", folder + "/down-" + mebibytes, "--to", "surgeon");
    keeper.beginSealing(List.of(source), "surgeon");
    Locator ended = keeper.transfers().locator("[aria-busy=false]");
    assertThat(ended.textContent()).contains(FilesTab.STORED);
    assertThat(Files.mismatch(fetched("up-" + mebibytes), source)).isEqualTo(-1);
    assertThat(Files.mismatch(keeper.download("Download down-" + mebibytes).path(), source))
        .isEqualTo(-1);
    return null;
  }

  private Path fetched(String name) {
    Path copy = disk.resolve("copy");
    archive.keeper.ok("get", folder + "/" + name, "-o", copy);
    return copy;
  }

  private static long uploading() {
    return archive.keeper.ok("quota", "--json").json().path("uploading").asLong();
  }

  private Path source(String name, int mebibytes) throws IOException {
    try (OutputStream out = Files.newOutputStream(disk.resolve(name))) {
      byte[] block = WholeFiles.random(MIB);
      for (int i = 0; i < mebibytes; i++) {
        out.write(ByteBuffer.wrap(block).putInt(i).array());
      }
    }
    return disk.resolve(name);
  }
}
