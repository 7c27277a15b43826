package org.roleseal.settings;

import java.math.BigInteger;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The proxies whose word for a client's address is believed. */
public final class TrustedProxies {
  /** An address alone, or as some proxies write it, with a port. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "^(?:(\\d{1,3}(?:\\.\\d{1,3}){3})(?::\\d+)?|\\[([\\p{XDigit}:.]+)](?::\\d+)?"
              + "|(\\p{XDigit}*:[\\p{XDigit}:.]*)(?:%.*)?)$");

  private record Network(InetAddress first, int freeBits) {
    static Network parse(String text) {
      String[] parts = text.split("/", 2);
      InetAddress first = literal(parts[0]).orElseThrow(IllegalArgumentException::new);
      int bits = Byte.SIZE * first.getAddress().length;
      int fixed = parts.length == 1 ? bits : Integer.parseInt(parts[1]);
      // A network of all addresses would let every client say where it is.
      if (fixed < 1 || fixed > bits) {
        throw new IllegalArgumentException();
      }
      return new Network(first, bits - fixed);
    }

    boolean contains(InetAddress address) {
      return first.getClass() == address.getClass() && prefix(first).equals(prefix(address));
    }

    private BigInteger prefix(InetAddress address) {
      return new BigInteger(1, address.getAddress()).shiftRight(freeBits);
    }
  }

  private final List<Network> networks;

  private TrustedProxies(List<Network> networks) {
    this.networks = networks;
  }

  static TrustedProxies from(SettingsSource source) {
    return new TrustedProxies(
        source
            .optional(
                "trusted-proxies",
                "IP addresses or networks between commas, such as 127.0.0.1, 10.1.0.0/24",
                text -> Stream.of(text.split("[,\\s]+")).map(Network::parse).toList(),
                _ -> true)
            .orElse(List.of()));
  }

  /**
   * The nearest address that is no trusted proxy's. Each proxy adds its own peer at the end of the
   * header {@code X-Forwarded-For}, and a client can write anything before that.
   */
  public Optional<InetAddress> client(String peer, String forwardedFor) {
    Optional<InetAddress> client = literal(peer);
    for (String hop : List.of(forwardedFor.split(",", -1)).reversed()) {
      Optional<InetAddress> earlier = client.filter(this::isTrusted).flatMap(_ -> literal(hop));
      if (earlier.isEmpty()) {
        break;
      }
      client = earlier;
    }
    return client;
  }

  /** Empty for anything but an IP address. It never asks DNS. */
  public static Optional<InetAddress> literal(String text) {
    Matcher found = ADDRESS.matcher(text.strip());
    try {
      return found.matches()
          ? Optional.of(InetAddress.ofLiteral(found.replaceFirst("$1$2$3")))
          : Optional.empty();
    } catch (IllegalArgumentException _) {
      return Optional.empty();
    }
  }

  private boolean isTrusted(InetAddress address) {
    return networks.stream().anyMatch(network -> network.contains(address));
  }
}
