package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileHistoryRecords;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Deletes versions for good, and returns the objects that the store is to delete once the
 * transaction is committed. Needs the owner's lock.
 */
@ApplicationScoped
public class Deletions {
  @Inject private FileRecords files;
  @Inject private FileHistoryRecords history;
  @Inject private Grading grading;
  @Inject private StoreTasks tasks;

  public List<String> ofFile(FileEntity file) {
    List<String> objects = ofVersions(file, files.versions(file.id()));
    files.remove(file);
    return objects;
  }

  List<String> ofVersions(FileEntity file, List<VersionEntity> versions) {
    for (VersionEntity version : versions) {
      grading.removed(file, version);
      history.deleted(version);
      files.remove(version);
      tasks.delete(version.objectId());
    }
    return versions.stream().map(VersionEntity::objectId).toList();
  }
}
