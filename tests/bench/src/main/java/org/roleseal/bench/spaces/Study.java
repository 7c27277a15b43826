package org.roleseal.bench.spaces;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.User;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.HybridIdentity;
import org.roleseal.crypto.envelope.Identity;

/** An organisation with one space, whose files all lie below one folder. */
final class Study {
  static final String SPACE = "study";

  private static final String VISITORS = "visitors";
  private static final String AT_THE_TOP = "/study/data";
  private static final String MOVED = "/study/archive/data";
  private static final String REAL_FILE = "/note";
  private static final Bytes CONTENT = Bytes.utf8("A short note.");

  private final Roleseal admin;
  private final Roleseal visitor;
  private String folder = AT_THE_TOP;

  Study(Site site, int files) throws IOException {
    admin = site.as(User.ADMIN);
    site.chain(List.of(VISITORS));
    visitor = site.grant(User.JUNIOR, VISITORS);
    try (Identity recoveryKey = HybridIdentity.generate()) {
      admin.recovery().set(recoveryKey.recipient().toString());
      admin.spaces().create(SPACE);
      admin.entries().mkdir("/study/archive");
      FileInfo real = admin.files().put(folder + REAL_FILE, CONTENT.stream());
      var filler = new SpaceFiller(site, real, recoveryKey);
      for (int part = 0; part < files / SpaceFiller.FILES_IN_A_FOLDER; part++) {
        filler.fill(admin.entries().mkdir(folder + "/site-" + part).id());
      }
      filler.settle();
    }
  }

  void allow() throws IOException {
    admin.spaces().allow(SPACE, Grantee.role(VISITORS), SpaceRight.READ);
  }

  void deny() throws IOException {
    admin.spaces().deny(SPACE, Grantee.role(VISITORS));
  }

  /** Moves the folder that holds all the files into another, or back. */
  void move() throws IOException {
    folder = admin.entries().move(folder, folder.equals(MOVED) ? AT_THE_TOP : MOVED).name();
  }

  /** That the figures are of work that has its effect. */
  void check() throws IOException {
    allow();
    move();
    visitor.entries().find(folder + "/site-0/participant-1.csv");
    byte[] copy;
    try (InputStream sealed = visitor.files().sealed(visitor.files().find(folder + REAL_FILE))) {
      copy = sealed.readAllBytes();
    }
    visitor.decrypt(Bytes.of(copy).stream()).close();
    deny();
    try {
      visitor.decrypt(Bytes.of(copy).stream()).close();
    } catch (RolesealException.NotAllowed expected) {
      return;
    }
    throw new IOException("A role that was taken off a space opened one of its files.");
  }
}
