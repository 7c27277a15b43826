package org.roleseal.client.reading;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Batches;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.SmallFiles;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.port.Refusals;
import org.roleseal.crypto.Bytes;

/**
 * Gets the headers of many versions in few requests, and if asked the payloads of the small ones.
 * It holds one answer at a time, so take them in the order in which they were given. Nothing that
 * it gives has been checked. For one thread at a time.
 */
public final class Fetches {
  private final GatewayPort gateway;
  private final List<FileInfo> versions;
  private final boolean payloads;
  private List<Step<Fetched.FetchedVersion>> answered = List.of();
  private int first;

  public Fetches(GatewayPort gateway, List<FileInfo> versions, boolean payloads) {
    this.gateway = gateway;
    this.versions = versions;
    this.payloads = payloads;
  }

  /** The header of the version at this place in the list. */
  Bytes header(int index) throws IOException {
    Bytes header = at(index).header();
    return header != null ? header : gateway.header(versions.get(index));
  }

  /** The payload, which is fetched by itself when it is read unless it has come already. */
  public StoredPayload payload(int index, Bytes signedDigest) throws IOException {
    return new StoredPayload(gateway, versions.get(index), signedDigest, at(index).payload());
  }

  private Fetched.FetchedVersion at(int index) throws IOException {
    if (index >= first + answered.size()) {
      first = index;
      answered = ask(nextFrom(index));
    }
    Fetched.FetchedVersion one = answered.get(index - first).run();
    if (one.refusal() != null) {
      throw Refusals.of(one.refusal());
    }
    return one;
  }

  /** One request is for one organisation's files. */
  private List<FileInfo> nextFrom(int index) {
    String origin = versions.get(index).originId();
    List<FileInfo> next =
        versions.subList(index, versions.size()).stream()
            .limit(SmallFiles.MAX_COUNT)
            .takeWhile(one -> one.originId().equals(origin))
            .toList();
    return Batches.of(next, SmallFiles.MAX_COUNT, this::lengthOf, SmallFiles.ANSWER_BYTES)
        .getFirst();
  }

  private long lengthOf(FileInfo version) {
    return SmallFiles.USUAL_HEADER_LENGTH
        + (payloads && version.size() <= SmallFiles.MAX_SIZE ? version.size() : 0);
  }

  /** A request that fails is the failure of each version in it. */
  private List<Step<Fetched.FetchedVersion>> ask(List<FileInfo> wanted) throws IOException {
    var request =
        new Fetch(
            wanted.stream().map(one -> new Fetch.VersionId(one.id(), one.version())).toList(),
            payloads);
    try {
      List<Fetched.FetchedVersion> given =
          gateway.fetch(wanted.getFirst().originId(), request).versions();
      if (given.isEmpty() || given.size() > wanted.size()) {
        throw Failures.unreadableAnswer();
      }
      return given.stream().<Step<Fetched.FetchedVersion>>map(one -> () -> one).toList();
    } catch (RolesealException e) {
      return Collections.nCopies(wanted.size(), Step.failing(e));
    }
  }
}
