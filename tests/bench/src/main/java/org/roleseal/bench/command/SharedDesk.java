package org.roleseal.bench.command;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.Yard;

/** The default server and the installed command, set up for the first group that needs them. */
public final class SharedDesk {
  private final Yard yard;
  private @Nullable Site site;
  private @Nullable Desk desk;

  public SharedDesk(Yard yard) {
    this.yard = yard;
  }

  Site site() throws IOException {
    if (site == null) {
      site = yard.embedded();
    }
    return site;
  }

  Desk desk() throws IOException {
    if (desk == null) {
      desk = Desk.setUp(site(), yard.newFolder("desk"));
    }
    return desk;
  }
}
