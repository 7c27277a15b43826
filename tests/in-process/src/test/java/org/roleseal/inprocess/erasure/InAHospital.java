package org.roleseal.inprocess.erasure;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.roleseal.fixture.Shell;

/** A hospital for each class of tests, and a patient for each test. */
abstract class InAHospital {
  static Hospital hospital;
  static Shell admin;
  static Shell surgeon;
  static Shell nurse;

  final String patient = Hospital.patient();

  @BeforeAll
  static void start() throws IOException {
    hospital = new Hospital();
    admin = hospital.admin;
    surgeon = hospital.surgeon;
    nurse = hospital.nurse;
  }

  @AfterAll
  static void stop() throws Exception {
    hospital.close();
  }
}
