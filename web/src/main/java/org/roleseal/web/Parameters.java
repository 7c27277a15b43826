package org.roleseal.web;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;
import org.roleseal.ejb.Refusal;

/** Checks query parameters, which JAX-RS hands over as null when they are missing. */
public final class Parameters {
  private Parameters() {}

  public static String required(@Nullable String value, String name) {
    if (value == null) {
      throw Refusal.invalid("The query parameter '" + name + "' is missing.");
    }
    return value;
  }

  public static @Nullable Instant time(@Nullable String value, String name) {
    try {
      return value == null ? null : OffsetDateTime.parse(value).toInstant();
    } catch (DateTimeException e) {
      throw Refusal.invalid(
          "The query parameter '" + name + "' must be a time such as 2031-03-25T17:00:00Z.");
    }
  }

  public static @Nullable Charset charset(@Nullable String value, String name) {
    try {
      return value == null ? null : Charset.forName(value);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(
          "The query parameter '" + name + "' must name an encoding such as windows-1250.");
    }
  }

  /** A whole number that is not negative. A missing one is 0. */
  public static long number(@Nullable String value, String name) {
    if (value != null && !value.matches("\\d{1,18}")) {
      throw Refusal.invalid("The parameter '" + name + "' must be a number of up to 18 digits.");
    }
    return value == null ? 0 : Long.parseLong(value);
  }

  /** JAX-RS would read "dryRun=yes" as false, and make the changes. */
  public static boolean flag(@Nullable String value, String name) {
    if (value != null && !value.equals("true") && !value.equals("false")) {
      throw Refusal.invalid("The parameter '" + name + "' must be true or false.");
    }
    return "true".equals(value);
  }
}
