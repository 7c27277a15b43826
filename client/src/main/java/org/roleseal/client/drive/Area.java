package org.roleseal.client.drive;

import java.io.IOException;
import java.util.List;
import org.roleseal.client.queue.Volume;

/** A part of a drive, by the names of a path below its top. Only a space can be changed. */
interface Area {

  Item attributes(List<String> names) throws IOException;

  List<String> list(List<String> names) throws IOException;

  /** For writing only after {@link #toChange}. */
  Handle open(List<String> names, OpenMode mode) throws IOException;

  /** What stands for a path in a log. It asks no server. */
  String referenceOf(List<String> names);

  /** Refuses a change here, or gives what makes it. */
  Volume toChange() throws IOException;
}
