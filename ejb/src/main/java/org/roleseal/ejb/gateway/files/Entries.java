package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/** Describes stored files and their versions as a listing shows them. */
@ApplicationScoped
public class Entries {
  @Inject private FileRecords files;
  @Inject private ReaderRecords readers;
  @Inject private Gateway gateway;

  List<FoundFile> ofLatest(List<FileEntity> found) {
    Map<String, String> names = names(found);
    return found.stream()
        .map(
            f ->
                new FoundFile(
                    f.id(),
                    f.name(),
                    names.getOrDefault(f.ownerId(), f.ownerId()),
                    f.ownerId(),
                    f.version(),
                    f.size(),
                    f.written(),
                    f.expires(),
                    FoundFile.ids(f.policy()),
                    f.recalled(),
                    f.recalledByAdministrator(),
                    f.sharedAgain(),
                    f.handOvers(),
                    f.restoration(),
                    inSpace(f.ownerId(), f.writerId(), names)))
        .toList();
  }

  List<FoundFile> ofVersions(List<VersionEntity> found) {
    List<String> ids = found.stream().map(VersionEntity::fileId).distinct().toList();
    Map<String, FoundFile> latest =
        ofLatest(files.withPolicies(ids)).stream()
            .collect(Collectors.toMap(FoundFile::id, file -> file));
    List<String> writerIds =
        found.stream().flatMap(v -> Stream.ofNullable(v.writerId())).distinct().toList();
    Map<String, String> writers = writerIds.isEmpty() ? Map.of() : readers.namesOf(writerIds);
    return found.stream()
        .flatMap(
            v ->
                Stream.ofNullable(latest.get(v.fileId()))
                    .map(
                        f ->
                            new FoundFile(
                                f.id(),
                                f.name(),
                                f.owner(),
                                f.ownerId(),
                                v.version(),
                                Payload.plaintextLength(v.sealedLength()),
                                v.written(),
                                v.expires(),
                                FoundFile.ids(v.policy()),
                                v.recalled(),
                                v.recalledByAdministrator(),
                                v.sharedAgain(),
                                f.handOvers(),
                                f.restoration(),
                                inSpace(f.ownerId(), v.writerId(), writers))))
        .toList();
  }

  /** Only a version in a space has a writer apart from its owner. */
  private static FileInfo.@Nullable InSpace inSpace(
      String ownerId, @Nullable String writerId, Map<String, String> names) {
    return writerId == null
        ? null
        : new FileInfo.InSpace(ownerId, names.getOrDefault(writerId, writerId), writerId);
  }

  /** The names of these files' owners, writers and spaces, by id. */
  private Map<String, String> names(List<FileEntity> found) {
    List<String> users =
        found.stream()
            .map(f -> Objects.requireNonNullElse(f.writerId(), f.ownerId()))
            .distinct()
            .toList();
    Map<String, String> names = new HashMap<>(readers.namesOf(users));
    found.stream()
        .flatMap(file -> Stream.ofNullable(file.spaceId()))
        .distinct()
        .flatMap(id -> gateway.epoch().board().space(id).stream())
        .forEach(space -> names.put(space.id(), space.name()));
    return names;
  }
}
