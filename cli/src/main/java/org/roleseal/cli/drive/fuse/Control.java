package org.roleseal.cli.drive.fuse;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.cli.drive.Ending;
import org.roleseal.client.DriveNotice;

/**
 * The socket over which {@code unmount} asks a mount's process to end, and hears what is left in
 * its queue. No file could carry that answer, which has names. The socket lies in a temporary
 * folder of its owner's alone, as a path in Roleseal's home could be too long for one.
 */
final class Control implements AutoCloseable {
  private static final int MOST_NAMED = 1000;

  /**
   * What stays in a queue.
   *
   * @param some the first thousand
   */
  record Left(int count, List<DriveNotice> some) {
    static Left of(List<DriveNotice> all) {
      return new Left(all.size(), all.stream().limit(MOST_NAMED).toList());
    }
  }

  /** The side of {@code unmount}. It calls first, as the process also ends once it is unmounted. */
  record Call(@Nullable SocketChannel channel) implements AutoCloseable {
    static Call to(String socket) {
      try {
        return new Call(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
      } catch (IOException e) {
        return new Call(null);
      }
    }

    /** Empty if the process is gone, or goes without an answer. */
    Optional<Left> askToEnd() {
      if (channel == null) {
        return Optional.empty();
      }
      try {
        channel.write(ByteBuffer.allocate(1));
        byte[] answer = Channels.newInputStream(channel).readAllBytes();
        return answer.length == 0 ? Optional.empty() : Optional.of(Json.read(answer, Left.class));
      } catch (IOException e) {
        return Optional.empty();
      }
    }

    @Override
    public void close() throws IOException {
      if (channel != null) {
        channel.close();
      }
    }
  }

  private final Path socket = Files.createTempDirectory("roleseal-").resolve("mount");
  private final ServerSocketChannel listener =
      ServerSocketChannel.open(StandardProtocolFamily.UNIX);
  private final List<SocketChannel> callers = new CopyOnWriteArrayList<>();

  Control(Ending ending) throws IOException {
    listener.bind(UnixDomainSocketAddress.of(socket));
    Thread.ofPlatform().daemon().start(() -> listen(ending));
  }

  /** Also for the socket that a killed process has left. */
  static void remove(String socket) {
    Path path = Path.of(socket);
    if (path.toFile().delete()) {
      path.resolveSibling("").toFile().delete();
    }
  }

  String socket() {
    return socket.toString();
  }

  void answer(Left left) {
    for (SocketChannel caller : callers) {
      try (caller) {
        Channels.newOutputStream(caller).write(Json.write(left));
      } catch (IOException e) {
        // That caller has not waited.
      }
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    remove(socket());
  }

  /** A caller who finds the drive in use hangs up without a word. */
  private void listen(Ending ending) {
    while (listener.isOpen()) {
      try {
        SocketChannel caller = listener.accept();
        if (caller.read(ByteBuffer.allocate(1)) == 1) {
          callers.add(caller);
          ending.request();
        } else {
          caller.close();
        }
      } catch (IOException e) {
        // The caller has gone, or the listener was closed.
      }
    }
  }
}
