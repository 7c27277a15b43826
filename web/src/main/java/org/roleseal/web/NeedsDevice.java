package org.roleseal.web;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a route that destroys something, or lets a key outside the organisation read. Where
 * enrolment is by approval, it is served only under the signature of one of the caller's approved
 * devices. The clients sign when they are asked, so nothing else declares this.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface NeedsDevice {
  /**
   * Whether an unsigned request is served too. The route then asks {@link DeviceConsent} what it
   * may do.
   */
  boolean optional() default false;
}
