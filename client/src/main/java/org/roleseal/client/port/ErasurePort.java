package org.roleseal.client.port;

import java.io.IOException;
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

/** What a device asks of its gateway about erasures and holds. Every answer is only its claim. */
public interface ErasurePort {
  /** The entries of a folder that have or had a name, in the bin and purged ones too. */
  FoundEntries namesakes(String spaceId, Namesake wanted) throws IOException;

  ErasurePreview preview(ErasureSelection selection) throws IOException;

  ErasureInfo erase(ErasureRequest request) throws IOException;

  List<ErasureInfo> erasures() throws IOException;

  ErasureReceipt receipt(String erasureId) throws IOException;

  List<HoldInfo> holds() throws IOException;

  PlacedHolds place(HoldRequest request) throws IOException;

  void lift(String holdId) throws IOException;

  SpaceRetention retention(String spaceId) throws IOException;

  SpaceRetention setRetention(String spaceId, RetentionRequest request) throws IOException;
}
