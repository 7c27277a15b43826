package org.roleseal.inprocess.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.roleseal.fixture.Shell;

/** Writes and reads small trees of text files, and reads the reports of commands on them. */
final class Trees {
  private Trees() {}

  static Path write(Path tree, String content, String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(tree.resolve(name).getParent());
      Files.writeString(tree.resolve(name), content);
    }
    return tree;
  }

  static Map<String, String> read(Path tree) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(tree)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(tree.relativize(file).toString(), Files.readString(file));
      }
    }
    return files;
  }

  /** The names in one list of a report, without the folder that they all begin with. */
  static List<String> names(Shell.Result report, String list, String folder) {
    return report
        .json()
        .path(list)
        .valueStream()
        .map(one -> one.path("name").asString().substring(folder.length() + 1))
        .toList();
  }
}
