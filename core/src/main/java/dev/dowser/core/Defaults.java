package dev.dowser.core;

import dev.dowser.core.task.Goal;

/** What each goal does unless told otherwise. */
final class Defaults {
  private Defaults() {}

  static int initial(Goal goal, boolean hasEvent, int dimension) {
    int usual = Math.min(2 * dimension + 1, dimension + 10);
    return switch (goal) {
      case MINIMIZE, MAXIMIZE -> usual;

      case DISTRIBUTION -> Math.max(5, hasEvent ? dimension + 1 : usual);

      case POSTERIOR -> Math.max(5, 2 * dimension + 1);
    };
  }

  static String strategy(Goal goal, boolean hasEvent, boolean hasOwnSurrogate) {
    return switch (goal) {
      // Half of zoom's steps would bypass the model that the user chose.
      case MINIMIZE, MAXIMIZE -> hasOwnSurrogate ? "log-ei" : "zoom";

      case DISTRIBUTION -> hasEvent ? "boundary" : "ivr-lw";

      case POSTERIOR -> "exp-int-sd";
    };
  }
}
