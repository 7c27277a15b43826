package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.ReaderEntity;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/** Describes stored files and their versions as a listing shows them. */
@ApplicationScoped
public class Entries {
  @Inject private FileRecords files;
  @Inject private ReaderRecords readers;

  List<FoundFile> ofLatest(List<FileEntity> found) {
    Map<String, String> owners = ownerNames(found);
    return found.stream()
        .map(
            f ->
                new FoundFile(
                    f.id(),
                    f.name(),
                    owners.getOrDefault(f.ownerId(), f.ownerId()),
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
                    f.restoration()))
        .toList();
  }

  List<FoundFile> ofVersions(List<VersionEntity> found) {
    List<String> ids = found.stream().map(VersionEntity::fileId).distinct().toList();
    Map<String, FoundFile> latest =
        ofLatest(files.withPolicies(ids)).stream()
            .collect(Collectors.toMap(FoundFile::id, file -> file));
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
                                f.restoration())))
        .toList();
  }

  private Map<String, String> ownerNames(List<FileEntity> found) {
    return readers.findAll(found.stream().map(FileEntity::ownerId).distinct().toList()).stream()
        .collect(Collectors.toMap(ReaderEntity::id, ReaderEntity::name));
  }
}
