package org.roleseal.client.http;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.api.erasure.ErasurePreview;
import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.api.erasure.HoldInfo;
import org.roleseal.api.erasure.SpaceRetention;
import org.roleseal.api.wire.erasure.ErasureRequest;
import org.roleseal.api.wire.erasure.ErasureSelection;
import org.roleseal.api.wire.erasure.HoldRequest;
import org.roleseal.api.wire.erasure.Namesake;
import org.roleseal.api.wire.erasure.PlacedHolds;
import org.roleseal.api.wire.erasure.RetentionRequest;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.client.port.ErasurePort;

/** The gateway's routes for erasures and holds. */
final class HttpErasures implements ErasurePort {
  private static final String ERASURES = "/gateway/erasures";
  private static final String HOLDS = "/gateway/holds";

  /** The gateway reads through its whole audit trail. */
  private static final Duration TIMEOUT = Duration.ofMinutes(30);

  private final Server server;

  HttpErasures(Server server) {
    this.server = server;
  }

  @Override
  public FoundEntries namesakes(String spaceId, Namesake wanted) throws IOException {
    return server.call(
        Request.post(inSpace(spaceId, "/namesakes"), wanted).safeToRepeat(), FoundEntries.class);
  }

  @Override
  public ErasurePreview preview(ErasureSelection selection) throws IOException {
    return server.call(
        Request.post(ERASURES + "/previews", selection).safeToRepeat().withTimeout(TIMEOUT),
        ErasurePreview.class);
  }

  @Override
  public ErasureInfo erase(ErasureRequest request) throws IOException {
    return server.call(Request.post(ERASURES, request).withTimeout(TIMEOUT), ErasureInfo.class);
  }

  @Override
  public List<ErasureInfo> erasures() throws IOException {
    return server.list(Request.get(ERASURES), ErasureInfo.class);
  }

  @Override
  public ErasureReceipt receipt(String erasureId) throws IOException {
    return server.call(
        Request.get(ERASURES + HttpServerPort.segment(erasureId, "an erasure") + "/receipt"),
        ErasureReceipt.class);
  }

  @Override
  public List<HoldInfo> holds() throws IOException {
    return server.list(Request.get(HOLDS), HoldInfo.class);
  }

  @Override
  public PlacedHolds place(HoldRequest request) throws IOException {
    return server.call(Request.post(HOLDS, request), PlacedHolds.class);
  }

  @Override
  public void lift(String holdId) throws IOException {
    server.run(Request.delete(HOLDS + HttpServerPort.segment(holdId, "a hold")));
  }

  @Override
  public SpaceRetention retention(String spaceId) throws IOException {
    return server.call(Request.get(inSpace(spaceId, "/retention")), SpaceRetention.class);
  }

  @Override
  public SpaceRetention setRetention(String spaceId, RetentionRequest request) throws IOException {
    return server.call(Request.put(inSpace(spaceId, "/retention"), request), SpaceRetention.class);
  }

  private static String inSpace(String spaceId, String route) throws IOException {
    return "/gateway/spaces" + HttpServerPort.segment(spaceId, "a space") + route;
  }
}
