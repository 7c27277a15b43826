package org.roleseal.maintenance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.flywaydb.core.api.FlywayException;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.maintenance.Backup;
import org.roleseal.launcher.maintenance.Destination;
import org.roleseal.launcher.maintenance.Findings;
import org.roleseal.launcher.maintenance.KeyChange;
import org.roleseal.launcher.maintenance.Maintenance;
import org.roleseal.launcher.maintenance.MaintenanceException;
import org.roleseal.launcher.maintenance.Reapplied;
import org.roleseal.launcher.maintenance.Recovery;
import org.roleseal.persistence.order.OrderEntity;
import org.roleseal.persistence.store.StoreUnreachableException;
import org.roleseal.settings.WrongSetting;

/** Opens what each tool needs, and puts the failures of databases and stores into words. */
public final class Tools implements Maintenance {
  // Held here, since a logger that nothing refers to forgets its level.
  private static final List<Logger> LIBRARIES =
      Stream.of("org.flywaydb", "org.postgresql", "software.amazon", "org.apache.hc")
          .map(Logger::getLogger)
          .toList();

  @FunctionalInterface
  private interface Work<T> {
    T run() throws IOException, SQLException;
  }

  @FunctionalInterface
  private interface WorkOn<T> {
    T run(ServerData data) throws IOException, SQLException;
  }

  public Tools() {
    LIBRARIES.forEach(logger -> logger.setLevel(Level.OFF));
  }

  @Override
  public Findings backUp(Configuration server, List<Recipient> recipients, OutputStream out)
      throws IOException {
    return on(
        server,
        Access.BESIDE_SERVER,
        data -> {
          // A locked sealing key stays closed even to whoever opens the backup.
          boolean postQuantum =
              server.settings().hsm() != null
                  || recipients.stream().allMatch(Recipient::isPostQuantum);
          BackupNote note = BackupNote.begin(data, postQuantum);
          try (StoreHold hold = StoreHold.take(data);
              Snapshot snapshot = Snapshot.take(data)) {
            note.noteIfClassical();
            ArchiveWriter archive = new ArchiveWriter(recipients, snapshot.manifest(), out);
            Findings findings = snapshot.copyTo(archive);
            hold.checkUnbroken();
            archive.finish();
            note.finish();
            return findings;
          }
        });
  }

  @Override
  public Backup verify(Path backup, List<Identity> identities) throws IOException {
    return explained(() -> ArchiveReader.verify(backup, identities).summary());
  }

  @Override
  public Backup restore(Path backup, List<Identity> identities, Destination destination)
      throws IOException {
    return explained(
        () -> {
          Manifest manifest = ArchiveReader.verify(backup, identities);
          EmptyServer.SourceKey key = settings -> manifest.openKey(settings, identities);
          try (ServerData target = EmptyServer.prepare(destination, manifest, key);
              ArchiveReader archive = ArchiveReader.open(backup, identities)) {
            archive.checkIs(manifest);
            Loader loader = new Loader(target, manifest);
            archive.copyTo(loader);
            loader.complete(key.with(target.configuration().settings()));
            OperatorOrders.noteRestore(target, OrderEntity.FROM_BACKUP + manifest.made());
            loader.release();
          }
          return manifest.summary();
        });
  }

  @Override
  public void markRestored(Configuration server) throws IOException {
    on(
        server,
        Access.ALONE,
        data -> {
          OperatorOrders.noteRestore(data, "by the operator's own means");
          return data;
        });
  }

  @Override
  public Findings move(Configuration server, Destination destination) throws IOException {
    return on(
        server,
        Access.READ_ONLY,
        source -> {
          try (Snapshot snapshot = Snapshot.take(source);
              ServerData target =
                  EmptyServer.prepare(destination, snapshot.manifest(), _ -> source.sealingKey())) {
            Loader loader = new Loader(target, snapshot.manifest());
            snapshot.copyTo(loader);
            loader.complete(source.sealingKey());
            Findings findings = Check.run(target);
            loader.release();
            return findings;
          }
        });
  }

  @Override
  public Findings check(Configuration server) throws IOException {
    return on(server, Access.BESIDE_SERVER, Check::run);
  }

  @Override
  public Findings recover(
      Configuration server, Recovery wanted, Path folder, Recovery.LocalNames names)
      throws IOException {
    return onGateway(
        server, data -> new SpaceRecovery(data, wanted).writeTo(RecoveryFolder.at(folder, names)));
  }

  @Override
  public void listVersions(Configuration server, Recovery wanted, Recovery.Versions versions)
      throws IOException {
    onGateway(
        server,
        data -> {
          new SpaceRecovery(data, wanted).list(versions);
          return data;
        });
  }

  @Override
  public Reapplied reapply(Configuration server, List<Path> files, boolean dryRun)
      throws IOException {
    return on(server, Access.BESIDE_SERVER, data -> new Reapplying(data).run(files, dryRun));
  }

  @Override
  public long changeSealingKey(Configuration server, KeyChange change) throws IOException {
    return on(server, Access.ALONE, data -> new SealingKeyChange(data).run(change));
  }

  @Override
  public Optional<String> order(Configuration server, String kind, String argument)
      throws IOException {
    if (!server.settings().zone().runs(Side.AUTHORITY)) {
      throw Failures.invalid("This is the public zone: run the command in the private one.");
    }
    return on(
        server,
        Access.BESIDE_SERVER,
        data -> new OperatorOrders(data.database(Side.AUTHORITY)).order(kind, argument));
  }

  private static <T> T on(Configuration server, Access access, WorkOn<T> work) throws IOException {
    return explained(
        () -> {
          try (ServerData data = ServerData.open(server, access)) {
            return work.run(data);
          }
        });
  }

  /** The authority's database may be lost, and a stopped server's disk may be read-only. */
  private static <T> T onGateway(Configuration server, WorkOn<T> work) throws IOException {
    if (!server.settings().zone().runs(Side.GATEWAY)) {
      throw Failures.invalid("This is the private zone: run the command in the public one.");
    }
    Access access = Server.isRunningIn(server.folder()) ? Access.BESIDE_SERVER : Access.READ_ONLY;
    return explained(
        () -> {
          try (ServerData data = ServerData.open(server, access, List.of(Side.GATEWAY))) {
            return work.run(data);
          }
        });
  }

  private static <T> T explained(Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (SQLException e) {
      throw Failures.of(e);
    } catch (FlywayException e) {
      throw Failures.of(
          e.getCause() instanceof SQLException cause ? cause : new SQLException(e.getMessage()));
    } catch (AgeException e) {
      throw Failures.of(e);
    } catch (StoreUnreachableException e) {
      throw new MaintenanceException(Fault.UNREACHABLE, requireNonNull(e.getMessage()));
    } catch (WrongSetting e) {
      throw Failures.invalid(requireNonNull(e.getMessage()));
    }
  }
}
