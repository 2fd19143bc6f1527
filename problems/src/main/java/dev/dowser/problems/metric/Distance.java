package dev.dowser.problems.metric;

import dev.dowser.analysis.Optimum;
import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.Checkpoint;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The squared distance to an optimum, min over steps k and optima x* of |x*_k - x*|², where x*_k is
 * the recommendation.
 */
public final class Distance extends NamedMetric {
  public Distance() {
    super(
        "distance",
        "The squared distance, in the unit cube, from the recommendation to an optimum; lowest so far");
  }

  @Override
  public boolean appliesTo(Problem problem, Goal goal) {
    return OptimalityGap.isKnown(problem, goal) && !problem.solutions().isEmpty();
  }

  @Override
  public ToDoubleFunction<Checkpoint> prepare(Problem problem, Goal goal) {
    Space space = problem.space();
    List<double[]> optima = problem.solutions().stream().map(space::encode).toList();
    return checkpoint -> {
      double[] found = space.encode(checkpoint.answer(Optimum.class, Optimum::of).point());
      return optima.stream()
          .mapToDouble(optimum -> squaredDistance(found, optimum))
          .min()
          .orElseThrow();
    };
  }

  @Override
  public boolean isRunningMinimum() {
    return true;
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return sum;
  }
}
