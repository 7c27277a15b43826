package org.roleseal.client.writing;

import java.io.IOException;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.client.io.Gathering;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.crypto.naming.Ids;

/** One rewrite of one file: its new headers go to the gateway in batches, and then take effect. */
final class Staging {
  private final GatewayPort gateway;
  private final String fileId;
  private final String rewriteId = Ids.random();
  private final Gathering<NewHeaders.NewHeader> headers;

  Staging(GatewayPort gateway, String fileId) {
    this.gateway = gateway;
    this.fileId = fileId;
    headers =
        new Gathering<>(
            Staging::lengthOf,
            some -> gateway.stageHeaders(fileId, rewriteId, new NewHeaders(some)));
  }

  static long lengthOf(NewHeaders.NewHeader one) {
    return one.replacement().header().length();
  }

  void add(NewHeaders.NewHeader header) throws IOException {
    headers.add(header);
  }

  /** The gateway's answer, unchecked. */
  FileInfo commit(Rewrite rewrite) throws IOException {
    headers.flush();
    return gateway.commitRewrite(fileId, rewriteId, rewrite);
  }
}
