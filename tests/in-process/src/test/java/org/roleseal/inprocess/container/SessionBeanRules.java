package org.roleseal.inprocess.container;

import jakarta.annotation.Priority;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.EJBAccessException;
import jakarta.ejb.EJBException;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.Transactional.TxType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.ejb.Refusal;

/** What an EJB container does around a call: roles, the singleton's lock, and the transaction. */
@Interceptor
@SessionBeanRules.Applied
@Priority(Interceptor.Priority.PLATFORM_BEFORE)
class SessionBeanRules {
  @InterceptorBinding
  @Retention(RetentionPolicy.RUNTIME)
  @interface Applied {}

  /** Weld makes an interceptor for each bean. */
  private final Object singletonLock = new Object();

  @AroundInvoke
  Object call(InvocationContext call) throws Exception {
    Method method = call.getMethod();
    checkRoles(method);
    return Jta.call(transactionOf(method, method.getDeclaringClass()), () -> proceed(call));
  }

  /** The first of these that names a transaction attribute decides. */
  static TxType transactionOf(AnnotatedElement... elements) {
    for (AnnotatedElement element : elements) {
      TransactionManagement management = element.getAnnotation(TransactionManagement.class);
      TransactionAttribute attribute = element.getAnnotation(TransactionAttribute.class);
      if (management != null && management.value() == TransactionManagementType.BEAN) {
        return TxType.NOT_SUPPORTED;
      } else if (attribute != null) {
        return TxType.valueOf(attribute.value().name());
      }
    }
    return TxType.REQUIRED;
  }

  private Object proceed(InvocationContext call) throws Exception {
    try {
      if (!isLocked(call.getMethod().getDeclaringClass())) {
        return call.proceed();
      }
      synchronized (singletonLock) {
        return call.proceed();
      }
    } catch (Refusal | DamagedException | InvalidInputException | EJBException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new EJBException(e);
    }
  }

  private static boolean isLocked(Class<?> bean) {
    ConcurrencyManagement management = bean.getAnnotation(ConcurrencyManagement.class);
    return bean.isAnnotationPresent(Singleton.class)
        && (management == null || management.value() == ConcurrencyManagementType.CONTAINER);
  }

  /** A method that names no permission is refused, as WildFly refuses it. */
  private static void checkRoles(Method method) {
    for (AnnotatedElement element : List.<AnnotatedElement>of(method, method.getDeclaringClass())) {
      RolesAllowed allowed = element.getAnnotation(RolesAllowed.class);
      if (element.isAnnotationPresent(PermitAll.class)
          || (allowed != null && Stream.of(allowed.value()).anyMatch(Identity::hasRole))) {
        return;
      } else if (allowed != null || element.isAnnotationPresent(DenyAll.class)) {
        break;
      }
    }
    throw new EJBAccessException("The caller may not call " + method);
  }
}
