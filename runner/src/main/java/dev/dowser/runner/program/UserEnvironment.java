package dev.dowser.runner.program;

import java.util.Map;

/** The environment that the user started Dowser with, which is what a simulator should get. */
public final class UserEnvironment {
  // The launcher replaces LC_ALL for Java's sake, and passes the user's value in this property.
  private static final String LC_ALL_PROPERTY = "dowser.user.LC_ALL";

  private UserEnvironment() {}

  /** Undoes the launcher's changes in a copy of this process's environment. */
  public static void restore(Map<String, String> environment) {
    String locale = System.getProperty(LC_ALL_PROPERTY);
    if (locale != null) {
      environment.compute("LC_ALL", (name, launchers) -> locale.isEmpty() ? null : locale);
    }
  }
}
