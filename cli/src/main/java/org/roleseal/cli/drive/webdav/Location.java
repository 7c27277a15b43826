package org.roleseal.cli.drive.webdav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.roleseal.cli.drive.webdav.Rejection.BAD_REQUEST;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.crypto.space.EntryNames;

/** The names in an address, none of which can lead out of the folder that is served. */
record Location(List<String> names) {
  static Location of(URI address) {
    String path = address.getRawPath();
    if (path == null || !path.startsWith("/") || address.getRawFragment() != null) {
      throw new Rejection(BAD_REQUEST, "An address must be a whole path, with no fragment.");
    }
    return new Location(
        Stream.of(path.split("/")).filter(part -> !part.isEmpty()).map(Location::decode).toList());
  }

  boolean isTop() {
    return names.isEmpty();
  }

  String name() {
    return isTop() ? "" : names.getLast();
  }

  /** The top is its own parent. */
  Location parent() {
    return isTop() ? this : new Location(names.subList(0, names.size() - 1));
  }

  Location child(String name) {
    return new Location(Stream.concat(names.stream(), Stream.of(name)).toList());
  }

  Path under(Path root) {
    Path path = root;
    for (String name : names) {
      path = path.resolve(name);
    }
    return path;
  }

  /** The same for every spelling of one entry. That of a folder begins those of all in it. */
  String key() {
    return names.stream().map(name -> EntryNames.fold(name) + "/").collect(Collectors.joining());
  }

  /** Whether the other is this entry, or lies somewhere below it. */
  boolean contains(Location other) {
    return other.key().startsWith(key());
  }

  String href(boolean folder) {
    String path =
        names.stream()
            .map(name -> "/" + URLEncoder.encode(name, UTF_8).replace("+", "%20"))
            .collect(Collectors.joining());
    return folder || isTop() ? path + "/" : path;
  }

  /** The server gives each byte of a request as one character, whether it was escaped or not. */
  private static String decode(String part) {
    byte[] bytes = URLDecoder.decode(part.replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1);
    String name;
    try {
      name = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new Rejection(BAD_REQUEST, "A name in the address is not in UTF-8.");
    }
    if (name.equals(".") || name.equals("..") || name.contains("/") || name.contains("\0")) {
      throw new Rejection(BAD_REQUEST, "No name can be . or .., or have a slash or a zero byte.");
    }
    return name;
  }
}
