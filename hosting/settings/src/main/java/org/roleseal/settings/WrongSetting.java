package org.roleseal.settings;

/** A setting is missing or wrong. The value is left out: it may be a secret in the wrong place. */
public final class WrongSetting extends IllegalStateException {
  private final String name;
  private final String complaint;

  /**
   * @param complaint what follows the setting's name, such as "is wrong: set it to a number"
   */
  public WrongSetting(String name, String complaint) {
    super(
        "The setting roleseal.%s (%s) %s."
            .formatted(name, SettingsSource.variable(name), complaint));
    this.name = name;
    this.complaint = complaint;
  }

  public String name() {
    return name;
  }

  public String complaint() {
    return complaint;
  }
}
