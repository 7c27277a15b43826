package org.roleseal.bench;

import java.io.IOException;
import org.roleseal.bench.measure.Report;

/** Figures that are taken side by side. {@link Main} lists the groups in the order they run. */
public interface Group {
  void measure(Report report) throws IOException;
}
