package org.roleseal.inprocess.container;

import com.arjuna.ats.arjuna.common.ObjectStoreEnvironmentBean;
import com.arjuna.ats.arjuna.common.arjPropertyManager;
import com.arjuna.ats.internal.arjuna.objectstore.VolatileStore;
import com.arjuna.ats.jta.common.jtaPropertyManager;
import com.arjuna.common.internal.util.propertyservice.BeanPopulator;
import jakarta.ejb.EJBTransactionRequiredException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional.TxType;
import jakarta.transaction.UserTransaction;
import java.util.concurrent.Callable;

/** The one transaction manager of this JVM, and the boundaries that a container draws with it. */
final class Jta {
  static {
    // No transaction spans two databases, so there is nothing to log or to recover.
    arjPropertyManager.getCoordinatorEnvironmentBean().setTransactionStatusManagerEnable(false);
    BeanPopulator.getDefaultInstance(ObjectStoreEnvironmentBean.class)
        .setObjectStoreType(VolatileStore.class.getName());
  }

  static final TransactionManager MANAGER =
      jtaPropertyManager.getJTAEnvironmentBean().getTransactionManager();
  static final TransactionSynchronizationRegistry REGISTRY =
      jtaPropertyManager.getJTAEnvironmentBean().getTransactionSynchronizationRegistry();
  static final UserTransaction USER =
      jtaPropertyManager.getJTAEnvironmentBean().getUserTransaction();

  private Jta() {}

  static boolean isRunning() {
    return REGISTRY.getTransactionKey() != null;
  }

  /** An unchecked exception rolls back, as all of the product's application exceptions ask. */
  static <T> T call(TxType type, Callable<T> work) throws Exception {
    return switch (type) {
      case REQUIRED -> isRunning() ? joining(work) : inNew(work);
      case REQUIRES_NEW -> outside(() -> inNew(work));
      case SUPPORTS -> isRunning() ? joining(work) : work.call();
      case NOT_SUPPORTED -> outside(work);
      case MANDATORY -> {
        if (!isRunning()) {
          throw new EJBTransactionRequiredException();
        }
        yield joining(work);
      }
      case NEVER -> {
        if (isRunning()) {
          throw new IllegalStateException("This must not be called in a transaction.");
        }
        yield work.call();
      }
    };
  }

  private static <T> T joining(Callable<T> work) throws Exception {
    try {
      return work.call();
    } catch (RuntimeException | Error e) {
      MANAGER.setRollbackOnly();
      throw e;
    }
  }

  private static <T> T inNew(Callable<T> work) throws Exception {
    MANAGER.begin();
    try {
      return joining(work);
    } finally {
      end();
    }
  }

  private static void end() {
    try {
      if (MANAGER.getStatus() == Status.STATUS_MARKED_ROLLBACK) {
        MANAGER.rollback();
      } else {
        MANAGER.commit();
      }
    } catch (Exception e) {
      throw new EJBTransactionRolledbackException("The transaction did not end well.", e);
    }
  }

  private static <T> T outside(Callable<T> work) throws Exception {
    Transaction suspended = MANAGER.suspend();
    try {
      return work.call();
    } finally {
      if (suspended != null) {
        MANAGER.resume(suspended);
      }
    }
  }
}
