package org.roleseal.inprocess;

import java.io.IOException;
import org.roleseal.api.Side;
import org.roleseal.ejb.authority.HeartbeatBean;

/**
 * The hospital and the institute, each behind a wiretap, with an agreement both ways. The whole run
 * shares them, so tests leave their roles, grants and clocks as they were.
 */
public final class Partnership {
  private static Partnership shared;

  public final Organisation hospital =
      Organisation.onOneNode("hospital", medicalStaff()).tapped().start();
  public final Organisation institute =
      Organisation.onOneNode("institute", "dean", "professor", "researcher").tapped().start();

  private Partnership() throws IOException {
    hospital.addHeldRole("director");
    hospital.addHeldRole("finance", "director");
    hospital.addHeldRole("head-of-surgery", "director");
    hospital.addHeldRole("surgeon", "head-of-surgery");
    hospital.addHeldRole("nurse", "surgeon");
    institute.addHeldRole("dean");
    institute.addHeldRole("professor", "dean");
    institute.addHeldRole("researcher", "professor");
    hospital.agreeWith(institute);
  }

  public static synchronized Partnership shared() throws IOException {
    if (shared == null) {
      shared = new Partnership();
    }
    // However long the run has taken, the gateways have a lease.
    shared.hospital.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    shared.institute.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    return shared;
  }

  public static String[] medicalStaff() {
    return new String[] {
      "director",
      "medical-director",
      "finance",
      "head-of-surgery",
      "research-lead",
      "surgeon",
      "anaesthetist",
      "nurse"
    };
  }
}
