package org.roleseal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs Jazzer on each target, in a process of its own. Its log stays in {@code target/jazzer}, with
 * any input that broke a property. {@code -Dfuzz=Header,Armor} picks targets.
 */
class FuzzIT {
  private static final int LONG_FACTOR = Integer.getInteger("fuzz.factor", 20);
  private static final Path RESULTS = Path.of("target", "jazzer").toAbsolutePath();

  /** A parser, with how many inputs the short run tries. */
  record Target(Class<?> type, Callable<List<byte[]>> seeds, int runs) {
    @Override
    public String toString() {
      return type.getSimpleName().replace("Target", "");
    }
  }

  @TempDir Path corpus;

  static Stream<Target> targets() {
    String picked = System.getProperty("fuzz");
    return Stream.of(
            new Target(HeaderTarget.class, HeaderTarget::seeds, 10_000),
            new Target(ArmorTarget.class, ArmorTarget::seeds, 10_000),
            new Target(FileTarget.class, FileTarget::seeds, 2_000),
            new Target(RecipientTarget.class, RecipientTarget::seeds, 10_000),
            new Target(IdentitiesTarget.class, IdentitiesTarget::seeds, 5_000),
            new Target(HybridTarget.class, HybridTarget::seeds, 2_000),
            new Target(DeviceKeyTarget.class, DeviceKeyTarget::seeds, 2_000),
            new Target(StanzaTarget.class, StanzaTarget::seeds, 2_000),
            new Target(PlaceTarget.class, PlaceTarget::seeds, 1_000),
            new Target(EntryTarget.class, EntryTarget::seeds, 2_000),
            new Target(StatementTarget.class, StatementTarget::seeds, 2_000),
            new Target(ElementTarget.class, ElementTarget::seeds, 500),
            new Target(PluginTarget.class, PluginTarget::seeds, 5_000),
            new Target(CsvTarget.class, CsvTarget::seeds, 2_000),
            new Target(WorkbookTarget.class, WorkbookTarget::seeds, 1_000))
        .filter(target -> picked == null || List.of(picked.split(",")).contains(target.toString()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("targets")
  void briefly(Target target) throws Exception {
    fuzz(target, target.runs, 1);
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}")
  @MethodSource("targets")
  void atLength(Target target) throws Exception {
    fuzz(target, target.runs * LONG_FACTOR, ThreadLocalRandom.current().nextInt(2, 1 << 30));
  }

  private void fuzz(Target target, int runs, int seed) throws Exception {
    List<byte[]> seeds = target.seeds.call();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), seeds.get(i));
    }
    Path log = Files.createDirectories(RESULTS).resolve(target + "-" + runs + ".log");
    Process jazzer = start(target, log, "-runs=" + runs, "-seed=" + seed, corpus.toString());
    try {
      int exit = jazzer.waitFor();
      String output = new String(Files.readAllBytes(log), UTF_8);
      assertThat(exit).as(output.substring(Math.max(0, output.length() - 8000))).isZero();
      assertThat(output).contains("Done " + runs + " runs");
    } finally {
      jazzer.destroyForcibly();
    }
  }

  private static Process start(Target target, Path log, String... options) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                // The build has other modules going, which are waited for.
                "nice",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+EnableDynamicAgentLoading",
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + target.type.getName(),
                "--instrumentation_includes=org.roleseal.**",
                "--custom_hook_includes=org.roleseal.**",
                "-max_len=8192"));
    command.addAll(List.of(options));
    return new ProcessBuilder(command)
        .directory(RESULTS.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }
}
