package org.roleseal.demo;

/** A step of the demo did not do what it should. */
public final class DemoFailure extends RuntimeException {
  DemoFailure(String sentence) {
    super(sentence);
  }
}
