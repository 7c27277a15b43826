package org.roleseal.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

final class ReportTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final Report report = new Report(new PrintStream(printed, true, StandardCharsets.UTF_8));

  @Test
  void aRatioIsPrintedBesideItsTargetAndWrittenAsItIs(@TempDir Path folder) throws IOException {
    report.ratio("seal", 1.0, 0.5, 2.0);
    report.ratio("open", 2.5, 0.5, 4.5);
    report.ratio("get", 2400, 2000, 1.25);
    report.ratio("start", 300, 30);
    report.writeRatios(folder.resolve("ratios.json"));

    assertThat(printed.toString(StandardCharsets.UTF_8))
        .containsPattern("seal +2.00 +at most +2.0 +met")
        .containsPattern("open +5.00 +at most +4.5 +MISSED")
        .containsPattern("get +1.20 +at most +1.25 +met +2.40 s / 2.00 s")
        .containsPattern("start +10.00 +no target");
    assertThat(folder.resolve("ratios.json"))
        .hasContent("{\"seal\":2.0,\"open\":5.0,\"get\":1.2,\"start\":10.0}");
  }

  @Test
  void curvesBecomeATableAndAChartThatMarksOnlyWhatWasMeasured(@TempDir Path folder)
      throws Exception {
    report.curves(
        new Curves(
            "time",
            "A < B & C",
            "Roles",
            List.of(1, 10),
            List.of(
                new Curves.Series("Ours", true, List.of(1.234, 56.78)),
                new Curves.Series("Theirs", false, List.of(2.0, 2.0)))));
    report.writeCharts(folder);

    assertThat(printed.toString(StandardCharsets.UTF_8)).contains("| Ours   | 1.23 | 56.8 |");
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("time.svg").toFile());
    assertThat(svg.getDocumentElement().getTextContent()).contains("A < B & C", "Ours", "Theirs");
    assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(2);
  }
}
