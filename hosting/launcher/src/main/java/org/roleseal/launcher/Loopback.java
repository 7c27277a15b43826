package org.roleseal.launcher;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** The ports of this machine that no other machine can reach. */
public final class Loopback {
  static final String HOST = "127.0.0.1";
  private static final Set<Integer> OFFERED = ConcurrentHashMap.newKeySet();

  private Loopback() {}

  /** A port that nothing listens on, and that this program has not been given before. */
  public static int freePort() {
    for (int attempt = 0; attempt < 1000; attempt++) {
      // Below the range of outgoing connections, one of which could take it while a server boots.
      int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
      if (OFFERED.add(port) && isFree(socket(port))) {
        return port;
      }
    }
    throw new LaunchException("No port on " + HOST + " is free: check that loopback is up.");
  }

  public static URI address(int port) {
    return URI.create("http://" + HOST + ":" + port);
  }

  static InetSocketAddress socket(int port) {
    return new InetSocketAddress(InetAddress.ofLiteral(HOST), port);
  }

  static boolean isFree(InetSocketAddress socket) {
    try (var _ = new ServerSocket(socket.getPort(), 1, socket.getAddress())) {
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  static boolean answers(URI address) {
    try {
      var connection = (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
      connection.setConnectTimeout(2_000);
      connection.setReadTimeout(10_000);
      try {
        return connection.getResponseCode() == HttpURLConnection.HTTP_OK;
      } finally {
        connection.disconnect();
      }
    } catch (IOException e) {
      return false;
    }
  }
}
