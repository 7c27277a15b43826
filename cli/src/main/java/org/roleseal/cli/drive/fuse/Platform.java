package org.roleseal.cli.drive.fuse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Stop;

/** What differs between the systems' kinds of FUSE. */
enum Platform {
  LINUX("install the package fuse3"),
  MAC("install macFUSE or FUSE-T"),
  WINDOWS("install WinFsp");

  static final Platform CURRENT = named(System.getProperty("os.name"));

  /** The name of the file system in the system's list of mounts. */
  static final String NAME = "roleseal";

  private final String remedy;

  Platform(String remedy) {
    this.remedy = remedy;
  }

  /** Where FUSE's library is. If it is in none of the usual places, jfuse looks for itself. */
  Optional<Path> library() {
    String named = System.getenv().getOrDefault("ROLESEAL_FUSE_LIBRARY", "");
    if (!named.isBlank()) {
      return Optional.of(Path.of(named).toAbsolutePath());
    }
    String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
    Stream<String> places =
        switch (this) {
          case LINUX ->
              Stream.of("/usr/lib/" + processor + "-linux-gnu", "/usr/lib64", "/usr/lib")
                  .flatMap(in -> Stream.of(in + "/libfuse3.so.3", in + "/libfuse3.so.4"));
          case MAC -> Stream.of("/usr/local/lib/libfuse.2.dylib", "/usr/local/lib/libfuse-t.dylib");
          case WINDOWS -> Stream.empty();
        };
    return places.map(Path::of).filter(Files::exists).findFirst();
  }

  /**
   * None lets another user in. Nor does any unmount a drive whose process was killed, after which
   * programs would write their plaintext to the folder beneath it.
   */
  List<String> options(boolean readOnly) {
    String second = "" + KernelCache.LIFE.toSeconds();
    return switch (this) {
      case LINUX ->
          List.of(
              "fsname=" + NAME,
              "subtype=" + NAME,
              "attr_timeout=" + second,
              "entry_timeout=" + second,
              "negative_timeout=0",
              readOnly ? "ro" : "rw");
      case MAC ->
          List.of("fsname=" + NAME, "volname=Roleseal", "noappledouble", readOnly ? "ro" : "rw");
      case WINDOWS -> List.of("uid=-1", "gid=-1", "volname=Roleseal", "FileInfoTimeout=1000");
    };
  }

  Stop lacks(String what) {
    return new Stop(
        Exit.UNEXPECTED,
        "Nothing can be mounted, as %s: %s, or use 'roleseal serve webdav'."
            .formatted(what, remedy));
  }

  private static Platform named(String system) {
    return system.startsWith("Windows") ? WINDOWS : system.startsWith("Mac") ? MAC : LINUX;
  }
}
