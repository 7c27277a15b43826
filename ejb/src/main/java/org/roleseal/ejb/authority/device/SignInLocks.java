package org.roleseal.ejb.authority.device;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.persistence.SignInKey;

/**
 * Makes a sign-in's first requests to this node take turns at adding it. The database would refuse
 * all but one too, but each refusal is logged as an error.
 */
@ApplicationScoped
public class SignInLocks {
  private final List<Object> locks = Stream.generate(Object::new).limit(64).toList();

  public void alone(SignInKey key, Runnable work) {
    synchronized (locks.get(Math.floorMod(key.hashCode(), locks.size()))) {
      work.run();
    }
  }
}
