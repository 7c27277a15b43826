package org.roleseal.inprocess.container;

import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.Transactional;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;

/** Draws the transactions of beans with {@link Transactional}. */
@Interceptor
@TransactionalRules.Applied
@Priority(Interceptor.Priority.PLATFORM_BEFORE)
class TransactionalRules {
  @InterceptorBinding
  @Retention(RetentionPolicy.RUNTIME)
  @interface Applied {}

  @AroundInvoke
  Object call(InvocationContext call) throws Exception {
    Method method = call.getMethod();
    Transactional asked =
        method.isAnnotationPresent(Transactional.class)
            ? method.getAnnotation(Transactional.class)
            : method.getDeclaringClass().getAnnotation(Transactional.class);
    return asked == null ? call.proceed() : Jta.call(asked.value(), call::proceed);
  }
}
