package org.roleseal.bench.command;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.bench.site.Caller;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.User;
import org.roleseal.crypto.envelope.Payload;

/**
 * Moves a stored file's sealed payload through the server's routes, and does nothing else to it.
 */
final class Curl {
  private static final int PART_LENGTH = 16 << 20;

  private final Site site;
  private final Programs programs;
  private final FileInfo file;
  private final Caller gateway;
  private final long length;

  Curl(Site site, Programs programs, FileInfo file) throws IOException {
    this.site = site;
    this.programs = programs;
    this.file = file;
    gateway = site.caller(User.WRITER, Side.GATEWAY);
    length = Payload.sealedLength(file.size());
    Files.writeString(
        programs.folder().resolve("headers"),
        "Authorization: %s\nContent-Type: application/octet-stream\nExpect:\n"
            .formatted(gateway.authorization()));
  }

  void download(String target) throws IOException {
    run("-o", target, site.api() + "/gateway/files/" + file.id() + "/versions/1/payload");
  }

  /** Leaves the payload on the disk in parts, for {@link #upload}. */
  void keepParts() throws IOException {
    download("payload");
    programs.run("split", "-d", "-a", 3, "-b", PART_LENGTH, "payload", "part");
    programs.run("rm", "payload");
  }

  /** One part after the other, over one connection. There is no header, and so no commit. */
  void upload() throws IOException {
    byte[] begun = gateway.post("/gateway/uploads", Json.write(new UploadRequest("parts", length)));
    String parts =
        site.api() + "/gateway/uploads/" + Json.read(begun, Upload.class).id() + "/parts/";
    run(
        LongStream.range(0, Math.ceilDiv(length, PART_LENGTH))
            .boxed()
            .flatMap(number -> Stream.of("-T", "part%03d".formatted(number), parts + number))
            .toArray());
  }

  private void run(Object... arguments) throws IOException {
    Stream<Object> usual =
        Stream.of("curl", "-sS", "--fail", "--fail-early", "--noproxy", "*", "-H", "@headers");
    programs.run(Stream.concat(usual, Stream.of(arguments)).toArray());
  }
}
