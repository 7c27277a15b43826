package org.roleseal.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names what the figures were taken on. */
public final class Machine {
  private static final Pattern MODEL = Pattern.compile("(?m)^model name\\s*: (.*)$");
  private static final Pattern SHA = Pattern.compile("\\b(sha_ni|sha2)\\b");

  private Machine() {}

  public static String describe() {
    return "%d cores of %s; Java %s."
        .formatted(Runtime.getRuntime().availableProcessors(), processor(), Runtime.version());
  }

  private static String processor() {
    String architecture = System.getProperty("os.arch");
    try {
      String facts = Files.readString(Path.of("/proc/cpuinfo"));
      Matcher model = MODEL.matcher(facts);
      return "%s, %s SHA instructions"
          .formatted(
              model.find() ? model.group(1) : architecture,
              SHA.matcher(facts).find() ? "with" : "without");
    } catch (IOException notLinux) {
      return architecture;
    }
  }
}
