package dev.dowser.problems.metric;

import dev.dowser.core.Problem;
import dev.dowser.core.task.Goal;

/**
 * The optimality gap: how far an output falls short of a problem's optimum, whichever way is
 * better.
 */
final class OptimalityGap {
  private OptimalityGap() {}

  /** Whether the problem's optimum is known, and is the one that the goal seeks. */
  static boolean isKnown(Problem problem, Goal goal) {
    return goal.seeksOptimum()
        && problem.optimum().isPresent()
        && (goal == Goal.MAXIMIZE) == (problem.goal() == Goal.MAXIMIZE);
  }

  /** The gap, counted from 0 if the optimum is not known. */
  static double of(double output, Problem problem, Goal goal) {
    double optimum = isKnown(problem, goal) ? problem.optimum().orElseThrow() : 0;
    return goal == Goal.MAXIMIZE ? optimum - output : output - optimum;
  }
}
