package org.roleseal.api.wire.people;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;

/**
 * A file, as far as the authority needs it to say who reads it.
 *
 * @param roles for a question about roles alone: those of this organisation, by name
 * @param versions instead, each version as it is listed, oldest first
 * @param spaceId for a file in a space. With neither roles nor versions, the question is about a
 *     space of this organisation as a whole
 */
public record FilePolicy(
    String originId,
    @Nullable List<String> roles,
    @Nullable String ownerId,
    @Nullable List<VersionPolicy> versions,
    @Nullable String spaceId) {

  /** The fields of a {@link FileInfo} that decide who reads that version. */
  public record VersionPolicy(
      long version,
      List<String> policy,
      @Nullable Instant expires,
      boolean recalled,
      boolean recalledByAdministrator,
      boolean sharedAgain) {}

  public FilePolicy(String originId, List<String> roles) {
    this(originId, roles, null, null, null);
  }

  public static FilePolicy of(List<FileInfo> versions) {
    FileInfo latest = versions.getLast();
    return new FilePolicy(
        latest.originId(),
        null,
        latest.ownerId(),
        versions.stream()
            .map(
                one ->
                    new VersionPolicy(
                        one.version(),
                        one.policy(),
                        one.expires(),
                        one.recalled(),
                        one.recalledByAdministrator(),
                        one.sharedAgain()))
            .toList(),
        latest.space() == null ? null : latest.space().id());
  }

  /** Keeps only these roles in each version's policy, as a space may have dropped others since. */
  public FilePolicy keeping(Predicate<String> role) {
    List<VersionPolicy> narrowed =
        requireNonNull(versions).stream()
            .map(
                one ->
                    new VersionPolicy(
                        one.version(),
                        one.policy().stream().filter(role).toList(),
                        one.expires(),
                        one.recalled(),
                        one.recalledByAdministrator(),
                        one.sharedAgain()))
            .toList();
    return new FilePolicy(originId, null, ownerId, narrowed, spaceId);
  }
}
