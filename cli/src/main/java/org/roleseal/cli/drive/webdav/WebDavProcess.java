package org.roleseal.cli.drive.webdav;

import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.roleseal.cli.drive.DriveLog;
import org.roleseal.cli.drive.Ending;
import org.roleseal.cli.drive.OpenDrive;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;

/** The life of {@code serve webdav}, from its start until its queue is stored. */
record WebDavProcess(Invocation invocation, int port, boolean readOnly) {
  private static final int LAST_PORT = 65535;

  /** The JDK's server takes these settings only as properties of the process. */
  private static final Map<String, String> SETTINGS =
      Map.of(
          "sun.net.httpserver.nodelay", "true",
          "sun.net.httpserver.maxReqHeaderSize", "131072",
          "jdk.httpserver.maxConnections", "256");

  record Address(String url, String user, String password) {
    @Override
    public String toString() {
      return url;
    }
  }

  void run() throws IOException {
    if (port < 0 || port > LAST_PORT) {
      throw Stop.usage("There is no port " + port + ": give one from 1 to 65535.");
    }
    SETTINGS.forEach(System::setProperty);
    DriveLog log = DriveLog.onStandardError(invocation);
    try (OpenDrive open = new OpenDrive(invocation.client(), readOnly, log);
        Ending ending = new Ending()) {
      try (WebDavServer server = start(open.drive().root(), log)) {
        announce(server);
        ending.isRequestedWithin(ChronoUnit.MILLENNIA.getDuration());
      }
      int left = open.finish().size();
      if (left > 0) {
        throw OpenDrive.unfinished(left);
      }
    }
  }

  private WebDavServer start(Path root, DriveLog log) throws IOException {
    try {
      return new WebDavServer(root, port, InstantSource.system(), log::noteFault);
    } catch (BindException e) {
      throw Stop.usage("Port " + port + " is in use or reserved: choose another with --port.");
    }
  }

  private void announce(WebDavServer server) throws IOException {
    var address =
        new Address("" + server.url(), Credentials.USER, server.credentials().password().reveal());
    invocation
        .report()
        .details(
            address,
            List.of(
                List.of("Address", address.url()),
                List.of("User", address.user()),
                List.of("Password", address.password())));
    invocation.report().say("The drive is served until Ctrl-C.");
  }
}
