package org.roleseal.client.drive;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.nio.file.OpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the options of an open come to.
 *
 * @param executable the flag that the file gets if it is created
 */
public record OpenMode(Set<? extends OpenOption> options, boolean executable) {

  public static OpenMode of(Set<? extends OpenOption> options, FileAttribute<?>... attributes) {
    if (options.contains(APPEND) && options.contains(READ)) {
      throw new IllegalArgumentException("A channel that appends cannot read.");
    }
    return new OpenMode(
        Set.copyOf(options),
        Stream.of(attributes)
            .anyMatch(
                one ->
                    one.value() instanceof Set<?> permissions
                        && permissions.contains(PosixFilePermission.OWNER_EXECUTE)));
  }

  boolean reads() {
    return options.contains(READ) || !writes();
  }

  boolean writes() {
    return options.contains(WRITE) || appends();
  }

  boolean appends() {
    return options.contains(APPEND);
  }

  boolean creates() {
    return writes() && (options.contains(CREATE) || onlyCreates());
  }

  boolean onlyCreates() {
    return writes() && options.contains(CREATE_NEW);
  }

  boolean empties() {
    return writes() && options.contains(TRUNCATE_EXISTING);
  }

  boolean forcesEachWrite() {
    return options.contains(SYNC) || options.contains(DSYNC);
  }

  boolean deletesOnClose() {
    return options.contains(DELETE_ON_CLOSE);
  }
}
