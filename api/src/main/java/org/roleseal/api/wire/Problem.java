package org.roleseal.api.wire;

/**
 * An RFC 9457 problem document.
 *
 * @param detail a sentence for a person, with the cause and the next step
 */
public record Problem(String type, String title, int status, String detail) {
  public static final String MEDIA_TYPE = "application/problem+json";
}
